package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.RamUsageTester;
import org.gramsieve.SieveField;
import org.gramsieve.match.Overlap;

/** Entries, stored lists and any order: their errors, identity, folding and worst inputs. */
public class ListsTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final KeywordsQuery DOVER = BODY.keywords(List.of("Dover"));

  public void testBadArgumentsNameTheirFault() {
    SieveField joined = SieveField.builder("code").ignoreSeparators().build();
    KeywordsQuery noWords = joined.keywords(List.of("a b"));
    assertRefused("is null", () -> Keyword.of(null));
    assertRefused("is empty", () -> Keyword.of("a").id(""));
    assertRefused("at least 0", () -> Keyword.of("a").maxEdits(-1));
    assertRefused("list is empty", () -> BODY.entries(List.of()));
    assertRefused("index 0 is null", () -> BODY.entries(Collections.singletonList(null)));
    assertRefused("index 0 is empty", () -> BODY.entries(List.of(Keyword.of(""))));
    assertRefused("at least 0", () -> DOVER.anyOrder().missingWords(-1));
    assertRefused("any order", () -> DOVER.missingWords(1).find("Dover"));
    assertRefused("punctuation", () -> DOVER.wordCharacters("- "));
    assertRefused("no word characters", () -> DOVER.wordCharacters(""));
    assertRefused("are null", () -> DOVER.typos(null));
    assertRefused("is empty", () -> DOVER.named(""));
    assertRefused("65 words", () -> BODY.keywords(List.of("a ".repeat(65))).anyOrder());
    assertRefused("ignores separators", () -> noWords.anyOrder());
    assertRefused("no words", () -> noWords.typos(Typos.rules().knownWords(List.of("a"))));
    assertRefused("removeAll", () -> DOVER.anyOrder().removeAll("Dover"));
    assertRefused("removeAll", () -> DOVER.wordCharacters("-").removeAll("Dover"));
    assertFalse(BODY.entries(List.of(Keyword.of("Dover").maxEdits(1))).canRemoveAll());
  }

  private static void assertRefused(String words, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(words));
  }

  public void testEachOptionMakesAnotherQuery() {
    List<KeywordsQuery> queries = variants();
    for (int i = 0; i < queries.size(); i++) {
      assertEquals(queries.get(i).hashCode(), variants().get(i).hashCode());
      assertEquals(i, variants().indexOf(queries.get(i)));
    }
    assertEquals(DOVER, BODY.entries(List.of(Keyword.of("Dover"))));
  }

  private static List<KeywordsQuery> variants() {
    Keyword dover = Keyword.of("Dover");
    return List.of(
        DOVER,
        BODY.entries(List.of(dover.id("a"))),
        BODY.entries(List.of(dover.id("b"))),
        BODY.entries(List.of(dover.maxEdits(0))),
        BODY.entries(List.of(dover.maxEdits(1))),
        DOVER.named("towns"),
        DOVER.overlap(Overlap.WIDEST),
        DOVER.wholeWords(),
        DOVER.wordCharacters("-"),
        DOVER.anyOrder(),
        DOVER.anyOrder().missingWords(1),
        DOVER.typos(Typos.rules().exactStart(1)),
        DOVER.typos(Typos.rules().knownWords(List.of("over"))));
  }

  public void testAnOccurrenceSaysWhichListAndEntryItIs() {
    List<Keyword> entries = List.of(Keyword.of("new york").id("1"), Keyword.of("york city"));
    KeywordsQuery towns = BODY.entries(entries).named("towns");
    assertEquals(entries, towns.getEntries());
    assertEquals("towns[1]", towns.replace("New York", ListsTest::tag));
    assertEquals("towns[]", towns.replace("New York City", ListsTest::tag));
    assertEquals("null[]", DOVER.replace("Dover", ListsTest::tag));
    assertNotEquals(towns.find("new york"), towns.named("states").find("new york"));
  }

  private static String tag(Occurrence found) {
    return found.listName() + found.ids();
  }

  public void testWordsOfTypoRulesAreFoldedAsTheFieldFolds() {
    SieveField plain = SieveField.builder("body").ignoreAccents().build();
    KeywordsQuery towns = plain.keywords(List.of("Chaves", "Bogota")).maxEdits(1);
    assertEquals(2, towns.find("chavéz bogata").size());
    Typos rules = Typos.rules().knownWords(List.of("CHÁVEZ's")).exactWords(List.of("BOGOTÁ"));
    assertEquals(List.of(), towns.typos(rules).find("chavéz bogata"));
  }

  public void testWordsInAnyOrderTakeACostTable() {
    KeywordsQuery name =
        BODY.keywords(List.of("Kim, Omar")).anyOrder().costs(CostTable.named("ocr"), 1);
    assertEquals(0.5, name.find("Ornar Kirn").get(0).distance(), 0);
  }

  public void testAStoredListSharesAndCountsWhatItCompiles() {
    StoredList stored =
        StoredList.of(
            IntStream.range(0, 3000).mapToObj(i -> Keyword.of("town " + i).id("t" + i)).toList());
    KeywordsQuery first = BODY.entries(stored).maxEdits(1).anyOrder();
    long before = stored.ramBytesUsed();
    assertFalse(first.isCompiled());
    Cancellation stop =
        () -> {
          throw new CancellationException();
        };
    expectThrows(CancellationException.class, () -> first.compiledRamBytes(stop));
    first.compiledRamBytes(Cancellation.NEVER);
    long after = stored.ramBytesUsed();
    assertTrue(before < after && after - before <= first.ramBytesUsed());

    KeywordsQuery second =
        SieveField.of("title").entries(stored).anyOrder().maxEdits(1).overlap(Overlap.WIDEST);
    assertEquals(List.of("t7"), second.find(List.of("7, Town"), Cancellation.NEVER).get(0).ids());
    assertEquals(after, stored.ramBytesUsed());
    SieveField cased = SieveField.builder("body").caseSensitive().build();
    assertEquals(List.of(), cased.entries(stored).maxEdits(1).anyOrder().find("7, Town"));

    for (int minimum = 2; minimum < 12; minimum++) {
      BODY.entries(stored).minimumMatches(minimum).find("town 1");
    }
    assertFalse(BODY.entries(stored).maxEdits(1).anyOrder().isCompiled());
  }

  public void testAListInAnyOrderKnowsItsSize() {
    List<String> names =
        IntStream.range(0, 4000).mapToObj(i -> "Anders" + i + " Lund" + i % 90).toList();
    KeywordsQuery query = BODY.keywords(names).anyOrder().maxEdits(1);
    KeywordsQuery plain = BODY.keywords(names);
    long claimed =
        query.compiledRamBytes(Cancellation.NEVER) - plain.compiledRamBytes(Cancellation.NEVER);
    assertEquals(
        0,
        (double) (RamUsageTester.ramUsed(query) - RamUsageTester.ramUsed(plain) - claimed),
        1000);
  }

  public void testNoOrderOfManyWordsIsTried() {
    List<String> words = new ArrayList<>();
    IntStream.range(0, 64).forEach(i -> words.add("similar" + (char) ('a' + i / 8) + i % 8));
    KeywordsQuery query = BODY.keywords(List.of(String.join(" ", words))).anyOrder();
    Collections.shuffle(words, new Random(random().nextLong()));
    List<Occurrence> found = query.maxEdits(1).missingWords(40).find(String.join(", ", words));
    assertEquals(List.of(0.0), found.stream().map(Occurrence::distance).toList());
  }

  public void testATextOfOneRepeatedWord() {
    String text = "again ".repeat(64 * 1000);
    KeywordsQuery repeats = BODY.keywords(List.of("again ".repeat(64))).anyOrder();
    assertEquals(1000, repeats.missingWords(62).find(text).size());
    assertEquals(10, repeats.maxEdits(1).missingWords(62).find("agaim ".repeat(640)).size());
    List<String> pairs = IntStream.range(0, 5000).mapToObj(i -> "again x" + i).toList();
    assertEquals(List.of(), BODY.keywords(pairs).anyOrder().maxEdits(1).find(text));
  }

  public void testTheWidestOfFarMoreOccurrencesThanAPassKeeps() {
    List<String> nested = IntStream.rangeClosed(1, 30).mapToObj("a"::repeat).toList();
    List<Occurrence> found =
        BODY.keywords(nested).overlap(Overlap.WIDEST).find("a".repeat(30 * 400 + 7));
    List<Integer> expected = new ArrayList<>(Collections.nCopies(400, 30));
    expected.add(7);
    assertEquals(expected, found.stream().map(one -> one.end() - one.start()).toList());
  }

  public void testWordCharactersHoldAcrossTheChunksOfALongValue() {
    KeywordsQuery host = BODY.keywords(List.of("evil")).wordCharacters("-").overlap(Overlap.FIRST);
    for (int shift = 0; shift < 20; shift++) {
      String text = "#".repeat(OverlapResolver.CHUNK_BYTES - shift) + "xn--evil --evil #";
      assertEquals(
          List.of(text.length() - 6), host.find(text).stream().map(Occurrence::start).toList());
    }
  }
}
