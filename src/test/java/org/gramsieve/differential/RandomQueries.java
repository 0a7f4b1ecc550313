package org.gramsieve.differential;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.differential.OracleQuery.Match;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.expression.ExpressionOracle;
import org.gramsieve.match.expression.PerlOracle;
import org.gramsieve.match.passage.PassageOracle;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.RegexpSyntax;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveRegexpQuery;
import org.gramsieve.search.SubstitutedQuery;

/** Makes queries of every kind and with every option, mostly cut from a given document. */
public final class RandomQueries {
  private static final double[] COSTS = {0.1, 0.25, 0.3, 0.5, 0.75, 1};

  private static final Pattern LOOSE_SPACE = Pattern.compile("(?<!\\p{L}) | (?!\\p{L})");

  private record Named(String table, StandardFolding folding, boolean ignoreHyphens) {}

  private static final Map<Named, List<EditCosts.Rule>> BUILT_IN = new ConcurrentHashMap<>();

  private final Random random;
  private final RandomDocuments documents;
  private final SieveField field;
  private final StandardFolding folding;
  private final String alphabet;
  private final RandomText letters;

  /** How edits are counted; the table is null if there is none. */
  private record Counting(CostTable table, EditCosts costs) {
    @Override
    public String toString() {
      boolean builtIn = table != null && CostTable.names().contains(table.toString());
      return costs.metric()
          + (costs.exactDigits() ? " exact digits " : " ")
          + (table == null || builtIn ? table : table.rows());
    }
  }

  public RandomQueries(Random random, RandomDocuments documents) {
    this(random, documents, documents.field);
  }

  /** Makes queries for another field that folds alike. */
  RandomQueries(Random random, RandomDocuments documents, SieveField field) {
    this.random = random;
    this.documents = documents;
    this.field = field;
    this.folding = documents.folding;
    this.alphabet = documents.alphabet;
    this.letters = new RandomText(random, documents.alphabet);
  }

  public OracleQuery next(List<OracleValue> source) {
    while (true) {
      OracleQuery query =
          switch (random.nextInt(11)) {
            case 0 -> contains(source);
            case 1, 2 -> keywords(source);
            case 3 ->
                random.nextBoolean() ? expression(source, /* regexp= */ true) : perlRegexp(source);
            case 4 -> expression(source, /* regexp= */ false);
            case 5 -> passage(source);
            case 6 -> substituted(source);
            default -> approximate(source);
          };
      if (query != null) {
        return query;
      }
    }
  }

  /** Returns a query of a kind that a field on terms takes too. */
  OracleQuery nextForTerms(List<OracleValue> source) {
    while (true) {
      OracleQuery query =
          switch (random.nextInt(9)) {
            case 0, 1 -> contains(source);
            case 2, 3 -> keywords(source);
            case 4 ->
                random.nextBoolean() ? expression(source, /* regexp= */ true) : perlRegexp(source);
            case 5 -> expression(source, /* regexp= */ false);
            default -> approximate(source);
          };
      if (query != null) {
        return query;
      }
    }
  }

  private OracleQuery contains(List<OracleValue> source) {
    Span span = span();
    OracleValue pattern = pattern(source, span, random.nextInt(5) / 4, EditCosts.PLAIN);
    ContainsQuery query = field.contains(pattern.original());
    return new OracleQuery(
        span == Span.ANY ? query : span == Span.WORDS ? query.wholeWords() : query.wholeValue(),
        "contains " + pattern.original() + " " + span,
        value -> near(pattern, value, 0, EditCosts.PLAIN, span, 0));
  }

  /** Swaps two letters of the pattern throughout, which must make no difference. */
  private OracleQuery substituted(List<OracleValue> source) {
    Span span = span();
    String cut = pattern(source, span, random.nextInt(5) / 4, EditCosts.PLAIN).original();
    OracleValue pattern =
        documents.pattern(cut.replace('a', '\0').replace('b', 'a').replace('\0', 'b'));
    SubstitutedQuery query = field.substituted(pattern.original());
    return new OracleQuery(
        span == Span.ANY ? query : span == Span.WORDS ? query.wholeWords() : query.wholeValue(),
        "substituted " + pattern.original() + " " + span,
        value ->
            SubstitutionOracle.starts(pattern.codePoints(), value.codePoints(), span).stream()
                .map(start -> new Match(start, start + pattern.length(), 0, 0, 1))
                .toList());
  }

  private OracleQuery approximate(List<OracleValue> source) {
    Span span = span();
    Counting counting = counting();
    OracleValue pattern = pattern(source, span, random.nextInt(4), counting.costs);
    int most = random.nextInt(12) == 0 ? pattern.length() : Math.min(pattern.length(), 4);
    int k = random.nextInt(Math.min(most, 30));
    double budget = counting.table == null ? k : k + random.nextInt(4) / 4.0;
    ApproximateQuery query =
        field.approximate(pattern.original(), k).metric(counting.costs.metric());
    query = counting.table == null ? query : query.costs(counting.table, budget);
    query = counting.costs.exactDigits() ? query.exactDigits() : query;
    return new OracleQuery(
        span == Span.ANY ? query : span == Span.WORDS ? query.wholeWords() : query.wholeValue(),
        "approximate " + pattern.original() + " " + budget + " " + span + " " + counting,
        value -> near(pattern, value, EditCosts.cost(budget), counting.costs, span, 0));
  }

  private OracleQuery keywords(List<OracleValue> source) {
    Span span = span();
    int k = random.nextBoolean() ? 0 : 1 + random.nextInt(3);
    Counting counting = k == 0 ? new Counting(null, EditCosts.PLAIN) : counting();
    double budget = counting.table == null ? k : k - random.nextInt(4) / 4.0;
    List<OracleValue> keywords = new ArrayList<>();
    boolean many = random.nextInt(length(source) > 1000 ? 200 : 30) == 0;
    for (int n = 1 + random.nextInt(many ? 40 : 4); n > 0; n--) {
      keywords.add(pattern(source, span, random.nextInt(k + 2), counting.costs));
    }
    Overlap overlap = RandomPicks.randomFrom(random, Overlap.values());
    int minimum = random.nextInt(4) == 0 ? 2 + random.nextInt(2) : 1;
    List<String> list = keywords.stream().map(OracleValue::original).toList();
    KeywordsQuery query =
        field.keywords(list).maxEdits(k).metric(counting.costs.metric()).overlap(overlap);
    query = query.minimumMatches(minimum);
    query = counting.table == null ? query : query.costs(counting.table, budget);
    query = counting.costs.exactDigits() ? query.exactDigits() : query;
    return new OracleQuery(
        span == Span.ANY ? query : span == Span.WORDS ? query.wholeWords() : query.wholeValue(),
        "keywords " + List.of(list, budget, span, counting, overlap, minimum),
        value -> {
          List<Match> matches = new ArrayList<>();
          Set<String> seen = new HashSet<>();
          for (int place = 0; place < keywords.size(); place++) {
            OracleValue keyword = keywords.get(place);
            long own = Math.min(EditCosts.cost(budget), keyword.length() * EditCosts.ONE / 5);
            if (seen.add(keyword.folded())) {
              matches.addAll(near(keyword, value, own, counting.costs, span, place));
            }
          }
          return matches;
        },
        overlap,
        minimum,
        Map.of());
  }

  private static List<Match> near(
      OracleValue pattern, OracleValue value, long budget, EditCosts costs, Span span, int place) {
    if (budget == 0 && !value.folded().contains(pattern.folded())) {
      return List.of();
    }
    double m = pattern.length();
    return Oracle.occurrences(pattern.codePoints(), value.codePoints(), budget, costs, span)
        .stream()
        .map(f -> new Match(f.start(), f.end(), f.cost(), place, 1 - EditCosts.edits(f.cost()) / m))
        .toList();
  }

  /** Returns null for an expression that the oracle cannot judge or the library need not take. */
  private OracleQuery expression(List<OracleValue> source, boolean regexp) {
    boolean whole = random.nextInt(4) == 0;
    String sample = sample(source);
    String pattern =
        regexp
            ? ExpressionOracle.randomRegexp(random, sample, random.nextInt(2))
            : ExpressionOracle.randomWildcard(random, sample);
    ExpressionOracle oracle;
    try {
      oracle =
          regexp
              ? ExpressionOracle.regexp(pattern, whole)
              : ExpressionOracle.wildcard(pattern, whole);
    } catch (TooComplexToDeterminizeException e) {
      return null;
    }
    // From every start, the oracle reads on as long as a match may still come.
    boolean slow = length(source) > 1000 && !whole;
    // The library joins spaces that meet, even across a group or by a repeat; the oracle does not.
    if ((regexp ? LOOSE_SPACE.matcher(pattern).find() : pattern.contains("  "))
        || (!whole && (oracle.matchesEmpty() || pattern.matches("\\*+")))
        || (slow && pattern.matches("(?s).*[*+,].*") && random.nextInt(10) > 0)) {
      return null;
    }
    SieveQuery query;
    try {
      if (regexp) {
        query = whole ? field.regexp(pattern).wholeValue() : field.regexp(pattern);
      } else {
        query = whole ? field.wildcard(pattern).wholeValue() : field.wildcard(pattern);
      }
    } catch (IllegalArgumentException e) {
      if (e.getMessage().contains("too complex")) {
        return null;
      }
      throw e;
    }
    return new OracleQuery(
        query,
        (regexp ? "regexp " : "wildcard ") + pattern + " " + whole,
        value -> matches(value, oracle.find(value.folded())));
  }

  /**
   * The oracles do not fold an expression, so its literals must fold to themselves in any order.
   */
  private String sample(List<OracleValue> source) {
    String sample =
        pattern(source, Span.ANY, 0, EditCosts.PLAIN).folded().replaceAll("[-¬.\\p{M}]", "");
    boolean dropsSpaces =
        folding.version() == 2 && sample.codePoints().anyMatch(Unicode::isUnspaced);
    return (dropsSpaces ? sample.replace(" ", "") : sample) + "a";
  }

  /** Returns null for an expression that the oracle cannot judge or the library need not take. */
  private OracleQuery perlRegexp(List<OracleValue> source) {
    Span span = span();
    String pattern = PerlOracle.randomRegexp(random, sample(source), random.nextInt(2));
    // Java backtracks, and does not count a mark that has no letter as part of a word.
    if (LOOSE_SPACE.matcher(pattern).find()
        || pattern.matches(".*\\)[*+].*")
        || (length(source) > 1000 && pattern.matches("(?s).*[*+{].*"))
        || alphabet.contains("\u0301")) {
      return null;
    }
    SieveQuery query;
    try {
      SieveRegexpQuery plain = field.regexp(pattern, RegexpSyntax.PERL);
      query =
          span == Span.ANY ? plain : span == Span.WORDS ? plain.wholeWords() : plain.wholeValue();
      query.checkComplete();
    } catch (IllegalArgumentException e) {
      if (e.getMessage()
          .matches("(?s).*(too complex|empty string|needs words|needs white space).*")) {
        return null;
      }
      throw e;
    }
    PerlOracle oracle = new PerlOracle(pattern, span);
    return new OracleQuery(
        query,
        "perl " + pattern + " " + span,
        value -> matches(value, oracle.find(value.folded())));
  }

  private static List<Match> matches(OracleValue value, List<List<Integer>> found) {
    return found.stream()
        .map(f -> new Match(value.position(f.get(0)), value.position(f.get(1)), 0, 0, 1))
        .toList();
  }

  private OracleQuery passage(List<OracleValue> source) {
    StringBuilder joined = new StringBuilder();
    for (int n = 1 + random.nextInt(3); n > 0; n--) {
      joined.append(pattern(source, Span.ANY, random.nextInt(2), EditCosts.PLAIN).original());
    }
    OracleValue text = documents.pattern(joined.toString());
    if (text.length() > 300) {
      return null; // The oracle's time is cubic in a passage's length.
    }
    int least = 1 + random.nextInt(Math.min(text.length(), random.nextInt(8) == 0 ? 100 : 14));
    return new OracleQuery(
        field.sharedPassage(text.original(), least),
        "passage " + text.original() + " " + least,
        value -> {
          List<Match> matches = new ArrayList<>();
          for (List<Integer> f : PassageOracle.find(text.folded(), least, value.folded())) {
            int start = value.position(f.get(0));
            int end = value.position(f.get(1));
            int place = text.folded().indexOf(value.folded().substring(f.get(0), f.get(1)));
            matches.add(new Match(start, end, 0, place, (end - start) / (double) text.length()));
          }
          return matches;
        });
  }

  private static int length(List<OracleValue> document) {
    return document.stream().mapToInt(OracleValue::length).sum();
  }

  private Span span() {
    Span words = folding.ignoreSeparators() ? Span.ANY : Span.WORDS;
    return random.nextInt(3) > 0 ? Span.ANY : random.nextInt(3) > 0 ? words : Span.VALUE;
  }

  private Counting counting() {
    Counting counting = metricAndTable();
    return new Counting(counting.table, counting.costs.withExactDigits(random.nextInt(3) == 0));
  }

  private Counting metricAndTable() {
    Metric metric =
        random.nextInt(5) == 0 ? Metric.EDIT : RandomPicks.randomFrom(random, Metric.values());
    if (metric == Metric.HAMMING || metric == Metric.INDEL || random.nextInt(5) > 1) {
      return new Counting(null, new EditCosts(metric, List.of()));
    }
    if (random.nextInt(50) == 0) {
      String name = RandomPicks.randomFrom(random, CostTable.names());
      CostTable table = CostTable.named(name);
      return new Counting(
          table,
          new EditCosts(
              metric,
              BUILT_IN.computeIfAbsent(
                  new Named(name, folding, documents.ignoreHyphens), key -> rules(table))));
    }
    CostTable.Builder rows = CostTable.builder();
    for (int n = 1 + random.nextInt(3); n > 0; n--) {
      rows.add(
          letters.nextString(random.nextInt(4)),
          letters.nextString(1 + random.nextInt(2)),
          COSTS[random.nextInt(COSTS.length)]);
    }
    CostTable table = rows.build();
    return new Counting(table, new EditCosts(metric, rules(table)));
  }

  private List<EditCosts.Rule> rules(CostTable table) {
    List<EditCosts.Rule> rules = new ArrayList<>();
    for (CostTable.Row row : table.rows()) {
      int[] first = documents.pattern(row.first()).codePoints();
      int[] second = documents.pattern(row.second()).codePoints();
      if (!Arrays.equals(first, second)) {
        rules.add(new EditCosts.Rule(first, second, EditCosts.cost(row.cost())));
        rules.add(new EditCosts.Rule(second, first, EditCosts.cost(row.cost())));
      }
    }
    return rules;
  }

  /** Returns a mistyped stretch of the document, or just some letters; never an empty one. */
  private OracleValue pattern(List<OracleValue> source, Span span, int edits, EditCosts costs) {
    while (true) {
      String value = source.isEmpty() ? "" : source.get(random.nextInt(source.size())).original();
      int[] cut;
      if (value.isEmpty() || random.nextInt(10) == 0) {
        cut = letters.next(1 + random.nextInt(12));
      } else if (span == Span.VALUE && value.length() < 200) {
        cut = value.strip().codePoints().toArray();
      } else {
        cut = stretch(value, length(source) < 8000);
      }
      String typed = RandomText.string(letters.mistype(cut, edits, costs));
      OracleValue pattern = documents.pattern(typed);
      if (pattern.length() > 0) {
        return pattern;
      }
    }
  }

  /** Lengths cluster around a machine word and a part's overlap, and a few exceed a whole part. */
  private int[] stretch(String value, boolean tableFitsInMemory) {
    int kind = random.nextInt(2000);
    int length =
        kind == 0 && tableFitsInMemory
            ? 2000 + random.nextInt(400)
            : kind < 30
                ? 120 + random.nextInt(16)
                : kind < 150 ? 56 + random.nextInt(16) : 1 + random.nextInt(kind < 600 ? 24 : 10);
    int inside = random.nextInt(value.length());
    for (int tries = 0; tries < 200 && RandomDocuments.isFiller(value.charAt(inside)); tries++) {
      inside = random.nextInt(value.length());
    }
    int start = Math.max(0, inside - random.nextInt(length));
    return value
        .substring(Character.isLowSurrogate(value.charAt(start)) ? start - 1 : start)
        .codePoints()
        .limit(length)
        .toArray();
  }
}
