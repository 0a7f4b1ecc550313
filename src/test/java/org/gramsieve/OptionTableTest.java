package org.gramsieve;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Test;

/** Holds the manual's reference to the tables that read requests. */
public class OptionTableTest {
  /** Returns the first cells of each row in a section that starts with a name, sorted by that. */
  private static List<List<String>> rowsUnder(String heading, int cells) throws IOException {
    String page = Files.readString(Path.of("docs/options.md"));
    return sorted(
        page.substring(page.indexOf("## " + heading))
            .split("\n## ", 2)[0]
            .lines()
            .filter(line -> line.startsWith("| `"))
            .map(
                line ->
                    List.of(line.replace("`", "").substring(2).split(" \\| ")).subList(0, cells)));
  }

  private static List<List<String>> sorted(Stream<List<String>> rows) {
    return rows.sorted(Comparator.comparing(row -> row.get(0))).toList();
  }

  @Test
  public void theManualListsEachKindWithItsFields() throws IOException {
    assertEquals(
        sorted(
            OptionTable.KINDS.stream()
                .map(
                    kind ->
                        List.of(
                            kind.name(), kind.searchesWords() ? "Text fields" : "Sieve fields"))),
        rowsUnder("What to find", 2));
  }

  @Test
  public void theManualListsEachOptionWithItsKinds() throws IOException {
    assertEquals(
        sorted(
            OptionTable.OPTIONS.stream()
                .map(
                    one ->
                        List.of(
                            one.name(), String.join(", ", OptionTable.kindsThat(one::appliesTo))))),
        rowsUnder("How to find it", 2));
  }

  @Test
  public void theManualListsEachSetting() throws IOException {
    assertEquals(
        sorted(SettingTable.NAMES.stream().map(List::of)), rowsUnder("Settings of a field", 1));
  }
}
