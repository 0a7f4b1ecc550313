package org.gramsieve;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Test;

/** Holds the manual's reference to the tables that read requests. */
public class OptionTableTest {
  /** Returns the first cells of each row of the first table under a heading. */
  private static List<List<String>> rowsUnder(String heading, int cells) throws IOException {
    String page = Files.readString(Path.of("docs/options.md"));
    return page.substring(page.indexOf("## " + heading))
        .lines()
        .dropWhile(line -> !line.startsWith("| `"))
        .takeWhile(line -> line.startsWith("| `"))
        .map(line -> List.of(line.replace("`", "").substring(2).split(" \\| ")).subList(0, cells))
        .toList();
  }

  @Test
  public void theManualListsEachKindWithItsFields() throws IOException {
    assertEquals(
        OptionTable.KINDS.stream()
            .map(
                kind -> List.of(kind.name(), kind.searchesWords() ? "Text fields" : "Sieve fields"))
            .toList(),
        rowsUnder("What to find", 2));
  }

  @Test
  public void theManualListsEachOptionWithItsKinds() throws IOException {
    assertEquals(
        OptionTable.OPTIONS.stream()
            .map(
                one ->
                    List.of(one.name(), String.join(", ", OptionTable.kindsThat(one::appliesTo))))
            .toList(),
        rowsUnder("How to find it", 2));
  }

  @Test
  public void theManualListsEachSetting() throws IOException {
    assertEquals(
        SettingTable.NAMES.stream().map(List::of).toList(), rowsUnder("Settings of a field", 1));
  }
}
