package org.gramsieve.cli.store;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.TextSource;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.HtmlFolding;
import org.gramsieve.analysis.fold.HyphenFolding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.analysis.ocr.OcrFolding;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the fields that the command line searches, as an index remembers them.
 *
 * @param gramSize null for a lean field's default, which depends on its piece length
 * @param pieceLength null for the default
 */
public record FieldSettings(
    @Nullable Integer gramSize,
    @Nullable Integer pieceLength,
    int foldingVersion,
    Set<Flag> flags) {
  /** The settings without any option. */
  public static final FieldSettings DEFAULT =
      new FieldSettings(SieveField.DEFAULT_GRAM_SIZE, null, 2, Set.of());

  private static final String GRAM_SIZE = "gram_size";
  private static final String PIECE_LENGTH = "piece_length";
  private static final String FOLDING_VERSION = "folding_version";

  /** A setting that is on or off. Its name in small letters is the library's, and the index's. */
  public enum Flag {
    CASE_SENSITIVE,
    IGNORE_ACCENTS,
    IGNORE_SEPARATORS,
    HTML,
    IGNORE_HYPHENS,
    OCR,
    LEAN;

    private String setting() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean isOnIn(Map<String, String> map) {
      return Boolean.parseBoolean(map.get(setting()));
    }

    private String option() {
      return this == HTML ? "--strip-html" : "--" + setting().replace('_', '-');
    }
  }

  /** Release 1.0.0 had only the first folding, and recorded no version. */
  static FieldSettings fromMap(Map<String, String> map) {
    Set<Flag> flags = EnumSet.allOf(Flag.class);
    flags.removeIf(flag -> !flag.isOnIn(map));
    return new FieldSettings(
        map.containsKey(GRAM_SIZE) ? Integer.valueOf(map.get(GRAM_SIZE)) : null,
        map.containsKey(PIECE_LENGTH) ? Integer.valueOf(map.get(PIECE_LENGTH)) : null,
        Integer.parseInt(map.getOrDefault(FOLDING_VERSION, "1")),
        flags);
  }

  Map<String, String> toMap() {
    Map<String, String> map = new TreeMap<>();
    if (gramSize != null) {
      map.put(GRAM_SIZE, gramSize.toString());
    }
    if (pieceLength != null) {
      map.put(PIECE_LENGTH, pieceLength.toString());
    }
    map.put(FOLDING_VERSION, Integer.toString(foldingVersion));
    for (Flag flag : flags) {
      map.put(flag.setting(), "true");
    }
    return map;
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  public FieldSettings withGramSize(int size) {
    return new FieldSettings(size, pieceLength, foldingVersion, flags);
  }

  public FieldSettings withPieceLength(int length) {
    return new FieldSettings(gramSize, length, foldingVersion, flags);
  }

  public FieldSettings withFolding(int version, Set<Flag> added) {
    Set<Flag> all = EnumSet.noneOf(Flag.class);
    all.addAll(flags);
    all.addAll(added);
    return new FieldSettings(gramSize, pieceLength, version, all);
  }

  /** Returns the settings of a lean field. If these are not, it has its own default grams. */
  public FieldSettings lean() {
    return has(Flag.LEAN)
        ? this
        : new FieldSettings(null, null, foldingVersion, flags)
            .withFolding(foldingVersion, Set.of(Flag.LEAN));
  }

  /** Whether these differ from the others at most by naming the defaults of a lean field. */
  public boolean isSpellingOf(FieldSettings others) {
    return flags.equals(others.flags) && field().equals(others.field());
  }

  /** Whether release 1.1 has all of these settings. It would overlook the others. */
  boolean fitRelease11() {
    return EnumSet.range(Flag.CASE_SENSITIVE, Flag.HTML).containsAll(flags);
  }

  public SieveField field() {
    SieveField.Builder field = SieveRequest.field("body", toMap());
    return (has(Flag.LEAN) ? field.source(TextSource.storedField(StoredDocuments.TEXT)) : field)
        .build();
  }

  /** Returns the field of {@code --match}, whose analyzer is the one for queries. */
  public WordField words() {
    return WordField.of(StoredDocuments.WORDS, new SieveAnalyzer(foldingOfWords()));
  }

  /** Returns what cuts documents into words. */
  public Analyzer analyzer() {
    Folding plain = foldingOfWords();
    return new SieveAnalyzer(
        has(Flag.OCR) ? new OcrFolding(plain) : has(Flag.HTML) ? new HtmlFolding(plain) : plain);
  }

  /** It keeps separators, and folds by version 2. */
  private Folding foldingOfWords() {
    Folding plain = StandardFolding.version2(has(Flag.CASE_SENSITIVE), has(Flag.IGNORE_ACCENTS));
    return has(Flag.IGNORE_HYPHENS) ? new HyphenFolding(plain) : plain;
  }

  /** Returns the options that give these settings. */
  @Override
  public String toString() {
    StringJoiner options = new StringJoiner(" ");
    if (gramSize != null) {
      options.add("--gram-size " + gramSize);
    }
    flags.stream().sorted().forEach(flag -> options.add(flag.option()));
    if (pieceLength != null) {
      options.add("--piece-length " + pieceLength);
    }
    if (foldingVersion != DEFAULT.foldingVersion) {
      options.add("--folding-version " + foldingVersion);
    }
    return options.toString();
  }
}
