package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/** Puts random requests to a sieve field and to Solr's own kinds of field, with the same values. */
public class DifferentialIT {
  private static final long SEED =
      Long.parseUnsignedLong(System.getProperty("tests.seed", "5EED"), 16);
  private static final int ROUNDS = Integer.getInteger("tests.rounds", 150);

  /** None stands inside another or is within an edit of one, so pieces and words are alike. */
  private static final List<String> WORDS =
      List.of("amber", "birch", "cloud", "dune", "fjord", "the");

  private static final String FIELDS =
      """
      <field name="exact" type="string" multiValued="true"/>
      <dynamicField name="*_text" type="text" multiValued="true"/>
      <dynamicField name="*_stop" type="stop" multiValued="true"/>
      <fieldType name="text" class="solr.TextField" positionIncrementGap="100">
        <analyzer><tokenizer name="standard"/></analyzer>
      </fieldType>
      <fieldType name="stop" class="solr.TextField" positionIncrementGap="100">
        <analyzer><tokenizer name="standard"/><filter name="stop"/></analyzer>
      </fieldType>
      """;

  private static Index index;
  private final Random random = new Random(SEED);

  @BeforeClass
  public static void addDocuments() throws Exception {
    DifferentialIT source = new DifferentialIT();
    List<Map<String, Object>> documents = new ArrayList<>();
    for (int id = 0; id < 60; id++) {
      List<String> values =
          Stream.generate(() -> source.words(6)).limit(source.random.nextInt(3)).toList();
      documents.add(
          Map.of(
              "id", "d" + id,
              "x_sieve", values,
              "exact", values,
              "x_text", values,
              "x_stop", values,
              "y_stop", source.words(2)));
    }
    index =
        Cloud.shared()
            .createWith("differential", FIELDS, 1, 1)
            .add(Http.JSON.valueToTree(documents));
  }

  /** One query, as written for a sieve field and for a string field. */
  private record Pair(String sieve, String string) {
    Pair around(String format, Pair other) {
      return new Pair(format.formatted(sieve, other.sieve), format.formatted(string, other.string));
    }
  }

  /** The manual's one difference: the standard syntax searches inside the value. */
  @Test
  public void aSieveFieldFindsWhatAStringFieldDoesWithStarsAroundThePattern() {
    for (int round = 0; round < ROUNDS; round++) {
      Pair query = tree(2);
      String use = pick("q=", "q={!edismax}", "fq=", "fq={!cache=false}");
      String operator = "q.op=" + pick("OR", "AND");
      assertEquals(
          "seed %X: %s%s %s".formatted(SEED, use, query, operator),
          index.ids(use + query.string, "q=*:*", operator),
          index.ids(use + query.sieve, "q=*:*", operator));
    }
  }

  @Test
  public void theTermAndPrefixParsersFindTheSameInBoth() {
    for (int round = 0; round < ROUNDS / 3; round++) {
      String text = words(2);
      String query =
          random.nextBoolean()
              ? "q={!term f=%s}" + text
              : "q={!prefix f=%s}" + text.substring(0, random.nextInt(text.length() + 1)).strip();
      assertEquals(
          query, index.ids(query.formatted("exact")), index.ids(query.formatted("x_sieve")));
    }
  }

  private Pair tree(int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      return leaf();
    }
    String format =
        pick("(%s %s)", "(%s AND %s)", "(%s OR %s)", "(+%s -%s)", "(%s NOT %s)", "(%s^2 +%s)");
    return tree(depth - 1).around(format, tree(depth - 1));
  }

  private Pair leaf() {
    String a = piece(1);
    String b = piece(1);
    String phrase = piece(3);
    String wild = a + pick("*", "?", "??*") + b;
    String regexp = "(%s|%s)%s".formatted(a, b, pick("", ".[a-e]", "[^ ]+ " + piece(1)));
    return switch (random.nextInt(7)) {
      case 0 -> leaf(a, "*" + a + "*");
      case 1 -> leaf('"' + phrase + '"', "*" + phrase.replace(" ", "\\ ") + "*");
      case 2 -> leaf(a + "*", "*" + a + "*");
      case 3 -> leaf(wild, "*" + wild + "*");
      case 4 -> leaf("(%s %s)".formatted(a, b), "(*%s* *%s*)".formatted(a, b));
      case 5 -> leaf("/" + regexp + "/", "/.*" + regexp + ".*/");
      default -> random.nextBoolean() ? leaf("*", "*") : leaf("[* TO *]", "[* TO *]");
    };
  }

  private static Pair leaf(String sieve, String string) {
    return new Pair("x_sieve:" + sieve, "exact:" + string);
  }

  /** A string field has no words, so here the peer is a text field. */
  @Test
  public void operatorsSlopsAndFuzzyWordsHoldAsOnATextField() {
    for (int round = 0; round < 2 * ROUNDS; round++) {
      String parser = pick("lucene", "edismax", "dismax", "simple", "maxscore");
      List<String> request = request(parser, text(parser, true));
      assertEquals(
          "seed %X: %s".formatted(SEED, request),
          ids(request, "df=x_text"),
          ids(request, "df=x_sieve"));
    }
  }

  @Test
  public void addingASieveFieldToTheQueryFieldsLosesNoHit() {
    for (int round = 0; round < ROUNDS; round++) {
      String parser = pick("edismax", "edismax", "dismax", "simple");
      List<String> request = request(parser, text(parser, false));
      String fields = pick("qf=x_stop", "qf=x_stop y_stop^2", "qf=y_stop x_text");
      List<String> lost = new ArrayList<>(List.of(ids(request, fields).split(" ", -1)));
      lost.removeAll(List.of((ids(request, fields + " x_sieve") + " ").split(" ", -1)));
      assertEquals("seed %X: %s %s".formatted(SEED, request, fields), List.of(), lost);
    }
  }

  @Test
  public void onOtherFieldsTheParsersMakeTheQueriesThatSolrsOwnDo() throws Exception {
    Cloud cloud = Cloud.shared();
    cloud.uploadChanged(
        "stock", "org.gramsieve.solr.SieveUpdateHandler", "solr.DirectUpdateHandler2");
    cloud.tryCreate("stock", "stock", 1, 1).ok();
    Index stock = new Index(cloud.node(0), "stock");
    for (int round = 0; round < ROUNDS; round++) {
      String parser = pick("lucene", "edismax", "dismax", "simple");
      List<String> request = request(parser, text(parser, true));
      request.addAll(List.of("df=title", "qf=title^2 id", "pf=title", "pf2=title", "debug=query"));
      String[] parameters = request.toArray(String[]::new);
      assertEquals(stock.select(parameters).get("debug"), index.select(parameters).get("debug"));
    }
    // A clause on a sieve field makes the plugin's grammar read the others too.
    for (int round = 0; round < ROUNDS; round++) {
      String parser = pick("lucene", "maxscore");
      String nested = pick("", " {!term f=id v=d1}", " filter(amber)", " _val_:3");
      List<String> request = request(parser, text(parser, true) + nested + " x_sieve:*");
      request.addAll(List.of("df=title", "tie=0.1", "debug=query"));
      String[] parameters = request.toArray(String[]::new);
      assertEquals(stock.select(parameters).get("debug"), index.select(parameters).get("debug"));
    }
  }

  private List<String> request(String parser, String text) {
    List<String> request = new ArrayList<>(List.of("defType=" + parser, "q=" + text));
    Stream.of("q.op=AND", "sow=true", "qs=" + random.nextInt(4), pick("mm=2", "mm=-1", "mm=100%"))
        .filter(option -> random.nextInt(3) == 0)
        .forEach(request::add);
    return request;
  }

  private static String ids(List<String> request, String more) {
    return index.ids(Stream.concat(request.stream(), Stream.of(more)).toArray(String[]::new));
  }

  /** Returns a query text of whole words, with negations only if asked. */
  private String text(String parser, boolean negating) {
    StringJoiner text = new StringJoiner(" ");
    for (int clauses = 1 + random.nextInt(3); clauses > 0; clauses--) {
      String word = WORDS.get(random.nextInt(WORDS.size() - 1));
      String phrase = '"' + words(2) + " " + word + '"';
      String clause =
          parser.equals("dismax")
              ? pick(words(3), phrase)
              : pick(
                  words(3),
                  "(" + words(3) + ")",
                  phrase,
                  phrase + "~" + random.nextInt(5),
                  word + "*",
                  word + "x~1");
      text.add(pick("", "", "", "+", negating ? "-" : "") + clause);
    }
    return text.toString();
  }

  private String words(int most) {
    return Stream.generate(() -> WORDS.get(random.nextInt(WORDS.size())))
        .limit(1 + random.nextInt(most))
        .collect(Collectors.joining(" "));
  }

  /** Returns some words, cut at both ends. */
  private String piece(int mostWords) {
    String text = words(mostWords);
    return text.substring(random.nextInt(2), text.length() - random.nextInt(2));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
