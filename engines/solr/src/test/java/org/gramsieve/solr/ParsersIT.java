package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/** Solr's own parsers on the sieve field x_sieve, beside the text field title. */
public class ParsersIT {
  static final String REPORTS =
      """
      [{'id': '1', 'title': 'The quarterly report came early', 'x_sieve': 'The quarterly report came early'},
       {'id': '2', 'title': 'report for the quarterly meeting', 'x_sieve': 'report for the quarterly meeting'},
       {'id': '3', 'title': 'annual report', 'x_sieve': 'annual report'},
       {'id': '4', 'title': 'quarterly sales report', 'x_sieve': 'quarterly sales report'}]\
      """;

  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Cloud.shared()
            .create("parsers", 1, 1)
            .add(REPORTS)
            .add("[{'id': '5', 'y_sieve': ['a->b left', 'right']}]");
  }

  @Test
  public void theOperatorHoldsBetweenTheWordsOfAClause() {
    for (String parser : List.of("lucene", "edismax", "maxscore")) {
      assertEquals("3", index.ids("q=x_sieve:(nnual report)", "q.op=AND", "defType=" + parser));
      assertEquals("2 3", index.ids("q=x_sieve:(nnual meeting)", "defType=" + parser));
    }
    assertEquals("3", index.ids("q=*:*", "fq={!lucene q.op=AND df=x_sieve}nnual report"));
  }

  @Test
  public void aSlopMovesTheWordsOfAPhrase() {
    Map.of(0, "1", 1, "1 4", 3, "1 4", 4, "1 2 4")
        .forEach(
            (slop, ids) -> {
              String phrase = "\"arterly repo\"";
              assertEquals(ids, index.ids("q=x_sieve:" + phrase + "~" + slop));
              assertEquals(ids, index.ids("q={!simple qf=x_sieve}" + phrase + "~" + slop));
              assertEquals(ids, index.ids("q={!edismax}x_sieve:" + phrase + "~" + slop));
              assertEquals(ids, index.ids("q={!edismax qf=x_sieve}" + phrase, "qs=" + slop));
              assertEquals(ids, index.ids("q={!dismax qf=x_sieve}" + phrase, "qs=" + slop));
            });
    assertEquals("", index.ids("q=y_sieve:\"left right\"~2000000000"));
    JsonNode hits = index.select("q=x_sieve:\"quarterly report\"~9", "fl=id,score", "debug=all");
    assertEquals(
        Http.json(
            "[{'id': '1', 'score': 1.0}, {'id': '4', 'score': 0.5}, {'id': '2', 'score': 0.2}]"),
        hits.at("/response/docs"));
  }

  @Test
  public void phraseFieldsRaiseTheHitsWhoseWordsStandTogether() {
    assertEquals("1", raised("edismax", "quarterly report", "pf=x_sieve"));
    assertEquals("1", raised("dismax", "quarterly report", "pf=x_sieve"));
    assertEquals("1 4", raised("edismax", "quarterly report", "pf=x_sieve", "ps=1"));
    assertEquals("1 4", raised("dismax", "quarterly report", "pf=x_sieve", "ps=1"));
    assertEquals("1 4", raised("edismax", "quarterly report", "pf=x_sieve~1"));
    assertEquals("3 4", raised("edismax", "annual report quarterly sales", "pf2=x_sieve"));
    assertEquals("2", raised("edismax", "annual report for the", "pf3=x_sieve"));
    assertEquals("", raised("edismax", "report", "pf=x_sieve"));
  }

  /** Returns the hits that score higher with these parameters than without. */
  private static String raised(String parser, String text, String... boosts) {
    List<String> request =
        new ArrayList<>(
            List.of("defType=" + parser, "q=" + text, "qf=title", "fl=id,score", "sort=id asc"));
    JsonNode plain = index.select(request.toArray(String[]::new)).at("/response/docs");
    request.addAll(List.of(boosts));
    JsonNode boosted = index.select(request.toArray(String[]::new)).at("/response/docs");
    return IntStream.range(0, plain.size())
        .filter(i -> boosted.get(i).get("score").asDouble() > plain.get(i).get("score").asDouble())
        .mapToObj(i -> plain.get(i).get("id").asText())
        .collect(Collectors.joining(" "));
  }

  @Test
  public void whatWorksOnATextFieldWorksWithASieveFieldBesideIt() {
    for (String parser : List.of("edismax", "simple")) {
      assertEquals("1 2 3 4", index.ids("q=reprot~1", "qf=title x_sieve", "defType=" + parser));
      assertEquals("3", index.ids("q=nnaul~1", "qf=x_sieve", "defType=" + parser));
      assertEquals(
          "3", index.ids("q=ann* nnu", "q.op=AND", "qf=title x_sieve", "defType=" + parser));
      assertEquals("2", index.ids("q=fo~2", "qf=title x_sieve", "defType=" + parser));
      index.trySelect("q=fo~2", "qf=x_sieve", "defType=" + parser).assertFails(400, "length");
    }
    assertEquals("3", index.ids("q={!edismax qf='title x_sieve'}[a TO b]"));
  }

  @Test
  public void aWordThatTheTextFieldDropsIsRequiredOnlyAloneOrInQuotes() {
    for (String parser : List.of("edismax", "dismax", "simple")) {
      Function<String, String> ids =
          text ->
              index.ids(
                  "q=" + text, "qf=title y_sieve", "q.op=AND", "sow=true", "defType=" + parser);
      assertEquals(parser, "3", ids.apply("annual >"));
      assertEquals(parser, "", ids.apply("annual \">\""));
      assertEquals(parser, "5", ids.apply(">"));
      assertEquals(parser, "3", index.ids("q=annual +>", "qf=title y_sieve", "defType=" + parser));
      assertEquals(
          parser,
          "3 5",
          index.ids("q=annual >", "qf=title y_sieve", "sow=true", "defType=" + parser));
    }
  }

  @Test
  public void anAliasMayHoldSieveFields() {
    String[] aliases = {"f.any.qf=title pieces^2", "f.pieces.qf=x_sieve y_sieve"};
    assertEquals("3 5", index.ids("q={!edismax}any:(nnua igh)", aliases[0], aliases[1]));
    assertEquals("3", index.ids("q={!edismax qf=any mm=2}annual epor", aliases[0], aliases[1]));
    index.trySelect("q={!edismax qf=a}x", "f.a.qf=a x_sieve").assertFails(400, "cycle");
  }
}
