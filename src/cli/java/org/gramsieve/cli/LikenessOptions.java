package org.gramsieve.cli;

import java.io.IOException;
import java.text.ParseException;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.KeywordFile;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.link.Linker;
import org.gramsieve.cli.link.NameAnalyzers;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say when two names are alike. */
final class LikenessOptions {
  private static final double DEFAULT_MIN_SCORE = 0.7;

  /**
   * How to compare names.
   *
   * @param analyzer cuts the names that are sought among into words
   * @param queries gives the query for a name
   */
  record Rules(Analyzer analyzer, Function<String, WordQuery> queries) {}

  @Option(
      names = "--min-score",
      paramLabel = "S",
      description = "The least score of a link, up to 1: " + DEFAULT_MIN_SCORE + " by default.")
  double minScore = DEFAULT_MIN_SCORE;

  @Option(
      names = "--stop-words",
      paramLabel = "FILE",
      description = "A list of words that count on neither side, such as Ltd.")
  @Nullable String stopWords;

  @Option(
      names = "--synonyms",
      paramLabel = "FILE",
      description = "Words that stand for each other, with commas between, a group on each line.")
  @Nullable String synonyms;

  @Option(names = "-k", paramLabel = "N", description = "The most edits in a word: 2 by default.")
  int k = WordQuery.DEFAULT_MAX_EDITS;

  @Mixin TypoOptions typos = new TypoOptions();

  @Option(names = "--costs", paramLabel = "FILE", description = EditOptions.COSTS_HELP)
  @Nullable String costs;

  @Option(names = "--case-sensitive", description = FoldingOptions.CASE_HELP)
  boolean caseSensitive;

  @Option(names = "--ignore-accents", description = FoldingOptions.ACCENTS_HELP)
  boolean ignoreAccents;

  Rules rules(WholeFiles files) throws IOException {
    if (!(minScore > 0 && minScore <= 1)) {
      throw new Failure("--min-score must be above 0 and at most 1, but is " + minScore);
    } else if (k < 0) {
      throw new Failure("-k must be 0 or more, but is " + k);
    }
    Analyzer words = new SieveAnalyzer(caseSensitive, ignoreAccents);
    CharArraySet dropped = stopWords(files, words);
    WordField field =
        WordField.of(Linker.FIELD, NameAnalyzers.without(dropped, withSynonyms(files, words)));
    Typos rules = typos.rules(field, files);
    CostTable table = EditOptions.table(costs, files);
    Function<String, WordQuery> queries =
        name -> {
          WordQuery query = field.resembles(name, minScore).typos(rules).maxEdits(k);
          return table == null ? query : query.costs(table);
        };
    queries.apply("name").hasWords(); // A bad option fails here, and not for each row.
    return new Rules(NameAnalyzers.without(dropped, words), queries);
  }

  private CharArraySet stopWords(WholeFiles files, Analyzer words) throws IOException {
    try {
      return stopWords == null
          ? CharArraySet.EMPTY_SET
          : NameAnalyzers.stopWords(KeywordFile.read(files, stopWords, null), words);
    } catch (IllegalArgumentException e) {
      throw new Failure(stopWords + ": " + e.getMessage(), e);
    }
  }

  private Analyzer withSynonyms(WholeFiles files, Analyzer words) throws IOException {
    try {
      return synonyms == null ? words : NameAnalyzers.withSynonyms(files.text(synonyms), words);
    } catch (ParseException e) {
      throw new Failure(
          synonyms + ": " + e.getMessage() + "; write words with commas between, as in bob, robert",
          e);
    }
  }
}
