package org.gramsieve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Keyword lists with ids, and with the rules that real entries need. */
public class EntriesTest extends CommandTestCase {
  private String found(String text, String options) throws IOException {
    write("text", text);
    List<String> args = new ArrayList<>(List.of(("-o " + options + " text").split(" ", -1)));
    Result whole = search(args.toArray(String[]::new));
    assertTrue(whole.err(), whole.code() < 2);
    args.add("--lines");
    assertEquals(whole.out(), search(args.toArray(String[]::new)).out());
    return whole.out().strip().replace('\n', '|');
  }

  public void testIdsComeFromAColumnOrAKey() throws IOException {
    write("a.csv", "Places of 1900\ncode;name\n007;Santos\nc2;SANTOS\n;Dover\n");
    write("b.tsv", "007\tSantos\nc2\tSANTOS\n\tDover\n");
    write(
        "c.json",
        "[{\"code\": \"007\", \"text\": \"Santos\"}, {\"code\": \"c2\", \"text\": [\"SANTOS\"]}, {\"text\": \"Dover\"}]");
    for (String list :
        List.of(
            "a.csv --column=name --id-column=code",
            "a.csv --id-column=code",
            "b.tsv --id-column=1",
            "b.tsv --id-column=1 --column=2",
            "c.json --id-column=code")) {
      assertEquals(list, "Dover|santos\t007,c2", found("Dover to santos", "-f " + list));
    }
    assertPrints(
        "text:1:1: Dover to santos\t007,c2\n", search("-f", "a.csv", "--id-column=code", "text"));
    Result json = search("--json", "-f", "a.csv", "--id-column=code", "text");
    assertFalse(json.json().get(0).at("/occurrences/0").has("ids"));
    assertEquals("[\"007\",\"c2\"]", json.json().get(0).at("/occurrences/1/ids").toString());
  }

  public void testIdsThatCannotBeHadAreRefused() throws IOException {
    write("a.csv", "code,name,note\nc1,Santos,\n");
    assertFails(
        run("search", "-f", "a.csv", "--column=name", "--id-column=id", "a.csv"),
        "--id-column",
        "code");
    assertFails(
        run("search", "-f", "a.csv", "--column=name", "--id-column=note", "a.csv"),
        "no keyword has an id");
    assertFails(run("search", "--id-column=code", "santos", "a.csv"), "needs -f");
    assertFails(run("search", "-E", "-f", "a.csv", "--id-column=code", "a.csv"), "plain text");
    assertFails(run("replace", "--with=x", "-f", "a.csv", "--id-column=code", "a.csv"), "no ids");
  }

  public void testWordsInAnyOrderAndSomeMissing() throws IOException {
    write("list", "TELMARA, Ivo Pedro\nROSSI, Ivo Pedro\n");
    assertEquals("", found("by Ivo Pedro Telmara.", "-f list"));
    assertEquals("Ivo Pedro Telmara", found("by Ivo Pedro Telmara.", "-f list --any-order"));
    assertEquals("", found("by Ivo Telmara.", "-f list --any-order"));
    assertEquals("Ivo Telmara", found("by Ivo Telmara.", "-f list --any-order --missing-words=1"));
    assertEquals("Ivo Telmara", found("by Ivo Telmara.", "--any-order -e Telmara,Ivo"));
    for (String view : List.of("--json", "--explain", "--html=page.html")) {
      Result result = run("search", view, "-f", "list", "--any-order", "--missing-words=1", "text");
      assertEquals(result.toString(), 0, result.code());
      assertHas(result.out(), "Ivo Telmara");
    }
    assertFails(run("search", "-f", "list", "--missing-words=1", "text"), "--any-order");
    assertFails(run("search", "--any-order", "-E", "a", "text"), "--any-order");
  }

  public void testTheWidestMatchWins() throws IOException {
    write("list", "New York\nYork\n");
    assertEquals("Ncw York", found("in Ncw York", "-w -k1 --overlap=widest -f list"));
  }

  public void testRulesForTyposHoldForKeywords() throws IOException {
    write("list", "Dover\n");
    write("known", "over\n");
    String text = "over Dovcr Dover";
    assertEquals("over|Dovcr|Dover", found(text, "-w -k1 -f list"));
    assertEquals("Dovcr|Dover", found(text, "-w -k1 -f list --known-words=known"));
    assertEquals("Dovcr|Dover", found(text, "-w -k1 -f list --prefix-length=1"));
    assertEquals("Dover", found(text, "-w -k1 -f list --exact-words=list"));
    assertEquals("Dover", found(text, "-w -f list --min-lengths=6,9"));
    assertEquals("over|Dovcr|Dover", found(text, "-w -f list --min-lengths=5,9"));
    assertEquals("Dover", found(text, "-w -f list --min-lengths=5,9 -k0"));
  }

  public void testFurtherCharactersMayBelongToAWord() throws IOException {
    write("list", "evil.com\n");
    assertEquals("evil.com|evil.com", found("not-evil.com or evil.com", "-w -f list"));
    assertEquals("evil.com", found("not-evil.com or evil.com", "--word-characters=.- -f list"));
    assertPrints(
        "not-evil.com or #",
        pipe(
            "not-evil.com or evil.com".getBytes(UTF_8),
            "replace",
            "--with=#",
            "--word-characters=-",
            "evil.com"));
  }
}
