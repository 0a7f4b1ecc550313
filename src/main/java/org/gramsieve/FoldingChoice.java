package org.gramsieve;

import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.analysis.fold.AnalyzerFolding;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.HtmlFolding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.jspecify.annotations.Nullable;

/** Turns the settings of a {@link SieveField.Builder} into a folding, or refuses their mix. */
final class FoldingChoice {
  private static final int MAX_ANALYZER_NAME_LENGTH = 1000;

  private record Analysis(String name, Analyzer values, @Nullable Analyzer patterns) {}

  boolean caseSensitive;
  boolean ignoreAccents;
  boolean ignoreSeparators;
  boolean html;
  @Nullable Integer version;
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

  Folding folding(String field) {
    Folding plain = plainFolding(field, impliedVersion());
    return html ? new HtmlFolding(plain) : plain;
  }

  private int impliedVersion() {
    if (!html && !ignoreSeparators && (analysis == null || analysis.patterns == null)) {
      return version == null ? 1 : version;
    }
    if (version != null && version == 1) {
      throw new IllegalArgumentException(
          (html
                  ? "searching HTML"
                  : ignoreSeparators ? "ignoring separators" : "an analyzer for patterns")
              + " needs folding version 2; ask for that version, or for none");
    }
    return 2;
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
