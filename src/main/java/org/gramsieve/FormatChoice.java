package org.gramsieve;

import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.analysis.fold.AnalyzerFolding;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.analysis.fold.HtmlFolding;
import org.gramsieve.analysis.fold.HyphenFolding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.analysis.ocr.OcrFolding;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.search.terms.TermField;
import org.jspecify.annotations.Nullable;

/** Turns the settings of a {@link SieveField.Builder} into a format, or refuses their mix. */
final class FormatChoice {
  private static final int MAX_ANALYZER_NAME_LENGTH = 1000;

  private record Analysis(String name, Analyzer values, @Nullable Analyzer patterns) {}

  boolean caseSensitive;
  boolean ignoreAccents;
  boolean ignoreSeparators;
  boolean ignoreHyphens;
  boolean html;
  boolean ocr;
  @Nullable Integer version;
  @Nullable Integer gramSize;
  boolean onTerms;
  @Nullable Analyzer termAnalyzer;
  @Nullable DictionaryCache cache;
  final LeanChoice lean = new LeanChoice();
  private @Nullable Analysis analysis;

  void analyzer(String name, Analyzer values, @Nullable Analyzer patterns) {
    if (values == null
        || name == null
        || name.isBlank()
        || name.length() > MAX_ANALYZER_NAME_LENGTH) {
      throw new IllegalArgumentException(
          "give an analyzer, and a name for it of 1 to "
              + MAX_ANALYZER_NAME_LENGTH
              + " characters for the index to record");
    }
    analysis = new Analysis(name, values, patterns);
  }

  FieldFormat format(String field) {
    Folding plain = plainFolding(field, impliedVersion());
    lean.check(onTerms);
    if (onTerms) {
      return termField(field, plain);
    }
    if (cache != null) {
      throw new IllegalArgumentException(
          "a sieve field keeps nothing in a dictionary cache; leave that out, or add onTerms");
    }
    if (lean.isChosen) {
      return lean.format(field, gramSize, wrapped(plain));
    }
    return new FieldFormat(field, gramSize == null ? Grams.DEFAULT_SIZE : gramSize, wrapped(plain));
  }

  /** Adds the steps that come before the plain folding. */
  private Folding wrapped(Folding plain) {
    if (html && ocr) {
      throw new IllegalArgumentException(
          "a field is either HTML or OCR; leave out html, since ocr reads hOCR too");
    }
    Folding joined = ignoreHyphens || ocr ? new HyphenFolding(plain) : plain;
    return ocr ? new OcrFolding(joined) : html ? new HtmlFolding(joined) : joined;
  }

  private TermField termField(String field, Folding plain) {
    if (ocr || ignoreHyphens) {
      throw new IllegalArgumentException(
          (ocr ? "reading OCR" : "ignoring hyphens")
              + " needs a sieve field, and does not apply on terms; leave it out"
              + (ocr ? "" : ", or ignore all separators"));
    }
    if (html || gramSize != null || !(plain instanceof StandardFolding folding)) {
      throw new IllegalArgumentException(
          (html ? "searching HTML" : gramSize != null ? "a gram size" : "folding by an analyzer")
              + " needs a sieve field, and does not apply on terms; leave it out"
              + (analysis == null ? "" : ", and give the field's analyzer to onTerms"));
    }
    DictionaryCache used = cache == null ? DictionaryCache.shared() : cache;
    return new TermField(field, folding, termAnalyzer, used.store());
  }

  private int impliedVersion() {
    String setting = settingOfVersion2();
    if (setting == null) {
      return version == null ? 1 : version;
    }
    if (version != null && version == 1) {
      throw new IllegalArgumentException(
          setting + " needs folding version 2; ask for that version, or for none");
    }
    return 2;
  }

  /** Names a setting that needs version 2 of the folding, if there is one. */
  private @Nullable String settingOfVersion2() {
    if (html || ocr) {
      return html ? "searching HTML" : "reading OCR";
    } else if (ignoreSeparators || ignoreHyphens) {
      return ignoreSeparators ? "ignoring separators" : "ignoring hyphens";
    }
    return analysis == null || analysis.patterns == null ? null : "an analyzer for patterns";
  }

  private Folding plainFolding(String field, int implied) {
    if (analysis == null) {
      return new StandardFolding(implied, caseSensitive, ignoreAccents, ignoreSeparators);
    }
    if (caseSensitive || ignoreAccents || ignoreSeparators) {
      throw new IllegalArgumentException(
          (ignoreSeparators ? "ignoring separators belongs" : "case and accent settings belong")
              + " to the default folding, which an analyzer replaces; leave that out, and let the"
              + " analyzer's filters decide");
    }
    Analyzer patterns = analysis.patterns == null ? analysis.values : analysis.patterns;
    return new AnalyzerFolding(analysis.name, implied, analysis.values, patterns, field);
  }
}
