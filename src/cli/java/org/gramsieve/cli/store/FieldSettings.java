package org.gramsieve.cli.store;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.HtmlFolding;
import org.gramsieve.analysis.fold.HyphenFolding;
import org.gramsieve.analysis.fold.StandardFolding;

/** The settings of the fields that the command line searches, as an index remembers them. */
public record FieldSettings(int gramSize, int foldingVersion, Set<Flag> flags) {
  /** The settings without any option. */
  public static final FieldSettings DEFAULT =
      new FieldSettings(SieveField.DEFAULT_GRAM_SIZE, 2, Set.of());

  private static final String GRAM_SIZE = "gram_size";
  private static final String FOLDING_VERSION = "folding_version";

  /** A setting that is on or off. Its name in small letters is the library's, and the index's. */
  public enum Flag {
    CASE_SENSITIVE,
    IGNORE_ACCENTS,
    IGNORE_SEPARATORS,
    HTML,
    IGNORE_HYPHENS;

    private String setting() {
      return name().toLowerCase(Locale.ROOT);
    }

    private String option() {
      return this == HTML ? "--strip-html" : "--" + setting().replace('_', '-');
    }
  }

  /** Release 1.0.0 had only the first folding, and recorded no version. */
  static FieldSettings fromMap(Map<String, String> map) {
    Set<Flag> flags = EnumSet.allOf(Flag.class);
    flags.removeIf(flag -> !Boolean.parseBoolean(map.get(flag.setting())));
    return new FieldSettings(
        Integer.parseInt(map.get(GRAM_SIZE)),
        Integer.parseInt(map.getOrDefault(FOLDING_VERSION, "1")),
        flags);
  }

  Map<String, String> toMap() {
    Map<String, String> map = new TreeMap<>();
    map.put(GRAM_SIZE, Integer.toString(gramSize));
    map.put(FOLDING_VERSION, Integer.toString(foldingVersion));
    for (Flag flag : flags) {
      map.put(flag.setting(), "true");
    }
    return map;
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** Whether release 1.1 has all of these settings. It would overlook the others. */
  boolean fitRelease11() {
    return EnumSet.range(Flag.CASE_SENSITIVE, Flag.HTML).containsAll(flags);
  }

  public SieveField field() {
    return SieveRequest.field("body", toMap()).build();
  }

  /** Returns the field of {@code --match}, whose analyzer is the one for queries. */
  public WordField words() {
    return WordField.of(StoredDocuments.WORDS, new SieveAnalyzer(foldingOfWords()));
  }

  /** Returns what cuts documents into words. */
  public Analyzer analyzer() {
    Folding plain = foldingOfWords();
    return new SieveAnalyzer(has(Flag.HTML) ? new HtmlFolding(plain) : plain);
  }

  /** It keeps separators, and folds by version 2. */
  private Folding foldingOfWords() {
    Folding plain = StandardFolding.version2(has(Flag.CASE_SENSITIVE), has(Flag.IGNORE_ACCENTS));
    return has(Flag.IGNORE_HYPHENS) ? new HyphenFolding(plain) : plain;
  }

  /** Returns the options that give these settings. */
  @Override
  public String toString() {
    StringBuilder options = new StringBuilder("--gram-size " + gramSize);
    flags.stream().sorted().forEach(flag -> options.append(' ').append(flag.option()));
    return options
        + (foldingVersion == DEFAULT.foldingVersion ? "" : " --folding-version " + foldingVersion);
  }
}
