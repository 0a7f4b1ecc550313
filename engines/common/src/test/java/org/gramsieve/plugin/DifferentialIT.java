package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gramsieve.engines.Http;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.Test;

/**
 * Sends random built-in queries with random options to a sieve field and to the fields that it
 * replaces. The test distribution of Elasticsearch has no {@code wildcard} type.
 */
public class DifferentialIT {
  private static final boolean HAS_WILDCARD = Engine.CURRENT == Engine.OPENSEARCH;
  private static final long SEED =
      Long.parseUnsignedLong(System.getProperty("tests.seed", "5EED"), 16);
  private static final Random RANDOM = new Random(SEED);

  /** None is a piece of another or within one edit of such a piece, so pieces are whole words. */
  private static final String[] WORDS = {"harbour", "lantern", "mizzle", "quickly", "dogs"};

  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    String limits = "'null_value': 'ba', 'ignore_above': 6";
    String replaced = HAS_WILDCARD ? "wildcard" : "keyword";
    ArrayNode documents = Http.JSON.createArrayNode();
    for (int id = 0; id < 80; id++) {
      ObjectNode document = documents.addObject().put("id", "d" + id);
      ArrayNode values = document.putArray("keyword");
      ArrayNode texts = document.putArray("text");
      for (int i = RANDOM.nextInt(3); i > 0; i--) {
        values.add(RANDOM.nextInt(20) == 0 ? null : value(8));
        texts.add(join(1, 5, " ", WORDS));
      }
    }
    index =
        Index.create(
                "differential",
                """
                {'keyword': {'type': 'keyword', %1$s, 'fields': {
                   'wildcard': {'type': '%2$s', %1$s},
                   'sieve': {'type': 'sieve', 'analyzer': 'keyword', %1$s},
                   'lower': {'type': 'keyword', 'normalizer': 'lowercase', %1$s},
                   'lower_wildcard': {'type': '%2$s', 'normalizer': 'lowercase', %1$s},
                   'lower_sieve': {'type': 'sieve', 'normalizer': 'lowercase', %1$s}}},
                 'text': {'type': 'text', 'fields': {
                   'sieve': {'type': 'sieve', 'split_queries_on_whitespace': true}}}}\
                """
                    .formatted(limits, replaced))
            .add(documents);
  }

  /** Each test gets the same queries, in whatever order they run. */
  @Before
  public void reseed() {
    RANDOM.setSeed(SEED + 1);
  }

  private static String pick(String... parts) {
    return parts[RANDOM.nextInt(parts.length)];
  }

  private static String join(int fewest, int most, String between, String... parts) {
    return Stream.generate(() -> pick(parts))
        .limit(RANDOM.nextInt(fewest, most + 1))
        .collect(Collectors.joining(between));
  }

  private static String value(int most) {
    return join(0, RANDOM.nextBoolean() ? 3 : most, "", "a", "a", "b", "b", "A", " ", "é", "*");
  }

  private static String quoted(String text) {
    return Http.JSON.getNodeFactory().textNode(text).toString();
  }

  /** Returns some of the options, each after a comma. */
  private static String some(String... options) {
    return Stream.of(options)
        .filter(option -> RANDOM.nextInt(3) == 0)
        .map(option -> ", " + option)
        .collect(Collectors.joining());
  }

  private static String termLevel(String kind, String value, String options) {
    return "{'%s': {'FIELD': {'value': %s%s}}}".formatted(kind, quoted(value), options);
  }

  private static String wholeValueQuery() {
    String anyCase = some("'case_insensitive': true");
    return switch (RANDOM.nextInt(7)) {
      case 0 -> termLevel("term", (anyCase.isEmpty() ? "" : "a") + value(4), anyCase);
      case 1 -> "{'terms': {'FIELD': [%s, %s]}}".formatted(quoted(value(4)), quoted(value(4)));
      case 2 -> termLevel("prefix", value(2), anyCase);
      case 3 ->
          termLevel("wildcard", join(1, 4, "", "a", "b", "A", " ", "*", "*", "?", "\\*"), anyCase);
      case 4 ->
          termLevel(
              "regexp",
              join(1, 3, "", "a", "b?", "A+", ".", ".*", "[ab]", "[^a]", "(a|é)*", "\\*", "@"),
              anyCase + some("'flags': 'NONE'"));
      case 5 ->
          termLevel(
              "fuzzy",
              "b" + value(4),
              ", 'max_expansions': 500, 'fuzziness': "
                  + pick("0", "1", "2", "'AUTO'")
                  + some("'prefix_length': " + pick("1", "2"), "'transpositions': false"));
      default -> "{'exists': {'field': 'FIELD'}}";
    };
  }

  private static String fullTextQuery() {
    String words = join(1, 3, " ", WORDS);
    String operator = some("'operator': 'and'");
    String minimum = some("'minimum_should_match': " + pick("2", "'67%'"));
    String slop = some("'slop': " + RANDOM.nextInt(5));
    String parser =
        "'fields': ['FIELD']" + some("'default_operator': 'and'", "'analyze_wildcard': true");
    return switch (RANDOM.nextInt(8)) {
      case 0 -> "{'match': {'FIELD': {'query': '%s'%s}}}".formatted(words, operator + minimum);
      case 1 ->
          "{'match': {'FIELD': {'query': '%s', 'fuzziness': 1%s}}}"
              .formatted(
                  join(1, 2, " ", "harbuor", "lantrn", "fizzle", "quickly"),
                  operator + some("'prefix_length': 2", "'fuzzy_transpositions': false"));
      case 2 -> "{'match_phrase': {'FIELD': {'query': '%s'%s}}}".formatted(words, slop);
      case 3 ->
          "{'match_bool_prefix': {'FIELD': {'query': '%s miz'%s}}}".formatted(words, operator);
      case 4 ->
          "{'multi_match': {'fields': ['FIELD', 'id'], 'query': '%s', 'type': '%s'%s}}"
              .formatted(
                  words, pick("best_fields", "most_fields", "cross_fields", "phrase"), operator);
      case 5, 6 ->
          "{'query_string': {'query': %s, %s%s}}"
              .formatted(
                  quoted(operands(pick(" ", " ", " AND ", " OR "), "l?nt*n", "/d.gs/")),
                  parser,
                  minimum);
      default ->
          "{'simple_query_string': {'query': %s, %s}}"
              .formatted(
                  quoted(operands(pick(" ", " + ", " | "), "(dogs harbour)", "lantern")), parser);
    };
  }

  private static String operands(String between, String one, String another) {
    return join(
        1,
        3,
        between,
        "harbour",
        "dogs",
        "-mizzle",
        "quick*",
        "lantrn~1",
        "\"dogs harbour\"",
        "\"mizzle dogs\"~2",
        one,
        another);
  }

  /** Asserts that the fields agree, and that enough queries found neither nothing nor all. */
  private static void compare(List<String> queries, String ours, UnaryOperator<String> peerOf) {
    String all = index.ids("{'exists': {'field': '" + ours + "'}}");
    List<String> differences = new ArrayList<>();
    int telling = 0;
    for (String query : queries) {
      String peer = peerOf.apply(query);
      String expected = index.ids(query.replace("FIELD", peer));
      String found = index.ids(query.replace("FIELD", ours));
      if (!found.equals(expected)) {
        differences.add("\n%s finds [%s], but [%s] in %s".formatted(query, found, expected, peer));
      }
      telling += expected.isEmpty() || expected.equals(all) ? 0 : 1;
    }
    assertEquals("seed %X".formatted(SEED), List.of(), differences);
    assertTrue(telling + " telling queries", telling > queries.size() / 3);
  }

  private static List<String> several(int count, Supplier<String> query) {
    return Stream.generate(query).limit(count).toList();
  }

  /** The manual lists where OpenSearch's wildcard type departs from a keyword field. */
  private static boolean wildcardTypeDeparts(String query) {
    return query.contains("fuzzy")
        || query.contains("\"\"")
        || (query.contains("prefix") && query.contains("*"));
  }

  @Test
  public void termLevelQueriesAgreeWithAWildcardOrKeywordField() {
    compare(
        several(250, DifferentialIT::wholeValueQuery),
        "keyword.sieve",
        query -> wildcardTypeDeparts(query) ? "keyword" : "keyword.wildcard");
  }

  @Test
  public void soTheyDoUnderANormalizer() {
    compare(
        several(150, DifferentialIT::wholeValueQuery),
        "keyword.lower_sieve",
        query ->
            wildcardTypeDeparts(query) || query.contains("terms")
                ? "keyword.lower"
                : "keyword.lower_wildcard");
  }

  @Test
  public void fullTextQueriesForWholeWordsAgreeWithATextField() {
    compare(several(250, DifferentialIT::fullTextQuery), "text.sieve", query -> "text");
  }
}
