package org.gramsieve.cli.store;

import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.HtmlFolding;
import org.gramsieve.analysis.fold.StandardFolding;

/** The settings of the fields that the command line searches, as an index remembers them. */
public record FieldSettings(
    int gramSize,
    int foldingVersion,
    boolean caseSensitive,
    boolean ignoreAccents,
    boolean ignoreSeparators,
    boolean html) {
  /** The settings without any option. */
  public static final FieldSettings DEFAULT =
      new FieldSettings(SieveField.DEFAULT_GRAM_SIZE, 2, false, false, false, false);

  private static final String GRAM_SIZE = "gram_size";
  private static final String CASE_SENSITIVE = "case_sensitive";
  private static final String IGNORE_ACCENTS = "ignore_accents";
  private static final String FOLDING_VERSION = "folding_version";
  private static final String IGNORE_SEPARATORS = "ignore_separators";
  private static final String HTML = "html";

  /** Release 1.0.0 had only the first folding, and recorded no version. */
  static FieldSettings fromMap(Map<String, String> map) {
    return new FieldSettings(
        Integer.parseInt(map.get(GRAM_SIZE)),
        Integer.parseInt(map.getOrDefault(FOLDING_VERSION, "1")),
        Boolean.parseBoolean(map.get(CASE_SENSITIVE)),
        Boolean.parseBoolean(map.get(IGNORE_ACCENTS)),
        Boolean.parseBoolean(map.get(IGNORE_SEPARATORS)),
        Boolean.parseBoolean(map.get(HTML)));
  }

  Map<String, String> toMap() {
    return Map.of(
        GRAM_SIZE,
        Integer.toString(gramSize),
        CASE_SENSITIVE,
        Boolean.toString(caseSensitive),
        IGNORE_ACCENTS,
        Boolean.toString(ignoreAccents),
        FOLDING_VERSION,
        Integer.toString(foldingVersion),
        IGNORE_SEPARATORS,
        Boolean.toString(ignoreSeparators),
        HTML,
        Boolean.toString(html));
  }

  public SieveField field() {
    return SieveRequest.field("body", toMap()).build();
  }

  /** Returns the field of {@code --match}, whose analyzer is the one for queries. */
  public WordField words() {
    return WordField.of(StoredDocuments.WORDS, new SieveAnalyzer(caseSensitive, ignoreAccents));
  }

  /** Returns what cuts documents into words. It keeps separators, and folds by version 2. */
  public Analyzer analyzer() {
    Folding plain = StandardFolding.version2(caseSensitive, ignoreAccents);
    return new SieveAnalyzer(html ? new HtmlFolding(plain) : plain);
  }

  /** Returns the options that give these settings. */
  @Override
  public String toString() {
    return ("--gram-size " + gramSize)
        + (caseSensitive ? " --case-sensitive" : "")
        + (ignoreAccents ? " --ignore-accents" : "")
        + (ignoreSeparators ? " --ignore-separators" : "")
        + (html ? " --strip-html" : "")
        + (foldingVersion == DEFAULT.foldingVersion ? "" : " --folding-version " + foldingVersion);
  }
}
