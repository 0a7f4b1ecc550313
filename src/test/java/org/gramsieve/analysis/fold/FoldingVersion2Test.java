package org.gramsieve.analysis.fold;

import static org.gramsieve.analysis.fold.FoldingOracle.list;
import static org.gramsieve.analysis.fold.FoldingOracle.string;

import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;
import org.gramsieve.search.CostTable;
import org.junit.Test;

public class FoldingVersion2Test extends LuceneTestCase {
  private static final StandardFolding PLAIN = StandardFolding.version2(false, false);
  private static final StandardFolding BARE = StandardFolding.version2(false, true);
  private static final StandardFolding BARE_CASED = StandardFolding.version2(true, true);
  private static final StandardFolding CODES = new StandardFolding(2, false, false, true);

  @Test
  public void dropsInvisibleCharacters() {
    assertEquals("password", fold(PLAIN, "\u202apa\u200dss\u3164wo\udb40\udc41rd\u202c"));
    assertEquals("كتاب", fold(PLAIN, "كتـــاب"));
    assertEquals(List.of(new Folded('葛', 0, 3)), list(PLAIN.foldValue("葛\udb40\udd00\u200d")));
  }

  @Test
  public void joinsAWordThatASoftHyphenBreaksAtALineEnd() {
    assertEquals("harbour har bour", fold(PLAIN, "har\u00ad\r\n   bour har\u00ad bour"));
  }

  @Test
  public void dropsSpacesOnlyBetweenUnspacedScripts() {
    assertEquals("図書館の人々 tower 도 서 ภาษาไทย", fold(PLAIN, "図書\n館 の 人\n々 tower 도 서 ภาษา ไทย"));
    assertEquals(
        List.of(new Folded('図', 0, 1), new Folded('書', 3, 4)), list(PLAIN.foldValue("図\r\n書")));
  }

  @Test
  public void readsApostrophesAndTheDotlessIAsPlainOnes() {
    assertEquals("a'b'c'd'' kirmizi", fold(PLAIN, "aʼb´c′d″ kırmızı"));
    assertEquals("kapı", fold(StandardFolding.version2(true, false), "kapı"));
  }

  @Test
  public void ignoresTheAccentsOfMoreScripts() {
    assertEquals(
        "Lodz oO dDdD hH tT bB iI uU aeAEoeOE ae o",
        fold(BARE_CASED, "Łódź øØ đĐðÐ ħĦ ŧŦ ƀɃ ɨƗ ʉɄ æÆœŒ ǽ ǿ"));
    assertEquals("محمد ااااا שלום", fold(BARE, "مُحَمَّد أإآٱٲ שָׁלוֹם"));
    assertEquals("елка замок е и й ї ѓ が", fold(BARE, "Ёлка за\u0301мок е\u0300 и\u0300 й ї ѓ が"));
    assertEquals(List.of(new Folded('a', 1, 2)), list(BARE.foldValue("\u064ea")));
  }

  @Test
  public void ignoringSeparatorsKeepsLettersNumbersAndMarks() {
    assertEquals("4930123éकि中", fold(CODES, "+49 (30) 12_3/É\tकि。中"));
    assertEquals(
        List.of(new Folded('1', 1, 2), new Folded('2', 1, 2), new Folded('a', 3, 4)),
        list(CODES.foldPattern(" ½-A.")));
  }

  @Test
  public void aFieldWithoutSeparatorsRefusesWholeWords() {
    SieveField codes = SieveField.builder("codes").ignoreSeparators().build();
    List<ThrowingRunnable> queries =
        List.of(
            () -> codes.contains("ab").wholeWords(),
            () -> codes.approximate("ab", 1).wholeWords(),
            () -> codes.keywords(List.of("ab")).wholeWords());
    for (ThrowingRunnable query : queries) {
      String message = expectThrows(IllegalArgumentException.class, query).getMessage();
      assertTrue(message, message.contains("ignores separators"));
    }
    assertEquals(1, codes.contains("AB-1").wholeValue().find("(ab 1)").size());
  }

  @Test
  public void refusesAVersionThatCannotBeHonoured() {
    expectThrows(IllegalArgumentException.class, () -> SieveField.builder("f").foldingVersion(3));
    expectThrows(
        IllegalArgumentException.class,
        () -> SieveField.builder("f").foldingVersion(1).ignoreSeparators().build());
  }

  @Test
  public void theOcrTableKnowsTheNotSignAsAHyphen() {
    SieveField field = SieveField.of("f");
    assertEquals(
        0.25,
        field
            .approximate("harbour", 1)
            .costs(CostTable.named("ocr"))
            .find("har¬\nbour")
            .get(0)
            .distance(),
        0);
  }

  /** An index holds folded text and the signature, so neither may ever change. */
  @Test
  public void everyCodePointFoldsAsItAlwaysHas() {
    StringBuilder all = new StringBuilder();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      all.appendCodePoint(c).append(" 中");
    }
    List<String> sums = new ArrayList<>();
    for (StandardFolding folding : List.of(PLAIN, BARE, BARE_CASED, CODES)) {
      FoldedText folded = folding.foldValue(all.toString());
      CRC32 sum = new CRC32();
      sum.update(folded.bytes(), 0, folded.length());
      sums.add(folding.signature() + ": " + sum.getValue());
    }
    assertEquals(
        List.of(
            "standard version 2: 4260737049",
            "standard version 2, ignoring accents: 4087447134",
            "standard version 2, case-sensitive, ignoring accents: 3653367383",
            "standard version 2, ignoring separators: 2813621546"),
        sums);
  }

  private static String fold(Folding folding, String text) {
    return string(folding.foldValue(text));
  }
}
