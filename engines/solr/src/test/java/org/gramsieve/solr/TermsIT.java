package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Map;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/** The sieve query on the terms of string and text fields, and words inside terms. */
public class TermsIT {
  private static final String FIELDS =
      """
      <field name="sku" type="string" multiValued="true"/>
      <field name="unindexed" type="string" indexed="false"/>
      <field name="flag" type="flag"/>
      <field name="digits" type="digits"/>
      <field name="reversed" type="reversed"/>
      <fieldType name="flag" class="solr.BoolField"/>
      <fieldType name="digits" class="solr.TrieLongField"/>
      <fieldType name="reversed" class="solr.TextField">
        <analyzer type="index"><tokenizer name="standard"/><filter name="reversedWildcard"/></analyzer>
        <analyzer type="query"><tokenizer name="standard"/></analyzer>
      </fieldType>
      """;

  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Cloud.shared()
            .createWith("terms", FIELDS, 2, 1)
            .add(
                """
                [{'id': 'a', 'sku': ['ZZ-1', 'KLM-4410-25'], 'title': 'Grüner Gartenschlauch, 20 m'},
                 {'id': 'b', 'sku': 'klm 4410/26', 'title': 'Schlauch'},
                 {'id': 'c', 'sku': 'AB-9', 'title': 'scan_signed_contract_final.pdf'}]\
                """);
  }

  @Test
  public void everyKindOfPatternFindsPartsOfTerms() {
    Map.of(
            "{!sieve f=sku}4410", "a b",
            "{!sieve f=sku}m 44", "b",
            "{!sieve f=sku k=1}4410-26", "a b",
            "{!sieve f=sku wildcard=k*25}", "a",
            "{!sieve f=sku regexp='[a-z]{2}-[0-9]' whole_value=true}", "a c",
            "{!sieve f=sku keywords=b-9 keywords=/26}", "b c",
            "{!sieve f=sku case_sensitive=true}KLM", "a",
            "{!sieve f=sku ignore_separators=true}m4410.26", "b",
            "{!sieve f=title}Schlauch", "a b",
            "{!sieve f=title ignore_accents=true}rune", "a")
        .forEach(
            (query, ids) -> {
              assertEquals(query, ids, index.ids("q=" + query));
              assertEquals(query, ids, index.ids("q=*:*", "fq=" + query));
            });
  }

  @Test
  public void infixFindsAWordInsideATerm() {
    assertEquals("", index.ids("q={!sieve qf=title}contract"));
    assertEquals("c", index.ids("q={!sieve qf=title infix=true}contract"));
    assertEquals("a b", index.ids("q={!sieve qf=title infix=true search_box=schlau}"));
  }

  @Test
  public void theCharactersInsideATermAreMarked() {
    for (String method : List.of("unified", "original")) {
      Map.of(
              "{!sieve f=sku}4410", "{'sku': ['KLM-<em>4410</em>-25']}",
              "{!sieve f=title k=1}schlauh", "{'title': ['Grüner Garten<em>schlauch</em>, 20 m']}",
              "{!sieve qf=title infix=true}schlauch",
                  "{'title': ['Grüner Garten<em>schlauch</em>, 20 m']}")
          .forEach(
              (query, marks) ->
                  assertEquals(
                      query,
                      Http.json(marks),
                      index
                          .select("q=" + query, "hl=true", "hl.method=" + method)
                          .at("/highlighting/a")));
    }
  }

  @Test
  public void whatNoTermCanAnswerIsRefused() {
    Map.of(
            "{!sieve f=title}garten schlauch", "infix",
            "{!sieve f=title keywords=x keywords='a b'}", "sieve field",
            "{!sieve f=sales}44", "nor an indexed string or text field",
            "{!sieve f=digits}44", "nor an indexed string or text field",
            "{!sieve f=flag}t", "nor an indexed string or text field",
            "{!sieve f=unindexed}x", "nor an indexed string or text field",
            "{!sieve f=reversed}x", "reversed",
            "{!sieve qf=reversed infix=true}abc", "reversed",
            "{!sieve f=sku passage=abcdefgh min_length=4}", "sieve field",
            "{!sieve f=body case_sensitive=true}x", "case_sensitive")
        .forEach((query, cause) -> index.trySelect("q=" + query).assertFails(400, cause));
  }

  @Test
  public void aDeleteTakesWhatTheQueryFinds() {
    index.add("[{'id': 'd', 'sku': 'OLD-777'}, {'id': 'e', 'title': 'x777x'}]");
    index.add("{'delete': {'query': '{!sieve f=sku}d-77'}}");
    assertEquals("a b c e", index.ids("q=*:*"));
    assertEquals("a b c", index.add("{'delete': {'query': '{!sieve f=title}777'}}").ids("q=*:*"));
  }
}
