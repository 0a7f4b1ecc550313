package org.gramsieve.engines;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The data folders in engines/testing/released, which the plugins of release 1.1.0 wrote. Each has
 * the documents of documents.json in two segments, with the last one deleted.
 */
public final class Released {
  /** Has a match for each search of {@link #check}. */
  public static final String NEW_DOCUMENT =
      """
      [{'id': 'new', 'body': 'quaterly reprot, the road', 'a_code': 'klm 4410 25', 'a_sieve_cased': 'Boot',
        'a_sieve_unaccented': 'Sáo Paulo', 'a_sieve_html': '&amp; chips'}]\
      """;

  private record Search(String field, String options, String hit) {}

  private static final List<Search> SEARCHES =
      List.of(
          new Search("body", "{'query': 'quarterly report', 'max_edits': 3}", "1"),
          new Search("body", "{'keywords': ['the road', 'deleted']}", "2"),
          new Search("everything", "{'regexp': 'terly.rep'}", "1"),
          new Search("a_code", "{'query': 'M44102'}", "3"),
          new Search("a_sieve_unaccented", "{'query': 'sao paulo'}", "3"),
          new Search("a_sieve_html", "{'query': '& chips'}", "4"),
          new Search("a_sieve_cased", "{'query': 'Boot'}", "4"));

  private Released() {}

  /**
   * Unpacks an engine's data into a folder, and returns the name of the one folder that it adds.
   */
  public static String unpack(String engine, Path folder) throws IOException {
    Path archive = Checkout.path("engines/testing/released/" + engine + "-1.1.0.zip");
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      List<? extends ZipEntry> entries = zip.stream().toList();
      for (ZipEntry entry : entries) {
        Path target = folder.resolve(entry.getName());
        if (entry.isDirectory()) {
          Files.createDirectories(target);
        } else {
          Files.copy(zip.getInputStream(entry), target);
        }
      }
      return Path.of(entries.get(0).getName()).getName(0).toString();
    }
  }

  /**
   * Checks the hits in each field.
   *
   * @param ids gives the sorted ids of the hits for a field and the options of a query
   */
  public static void check(BiFunction<String, String, String> ids, boolean withNewDocument) {
    for (Search search : SEARCHES) {
      assertEquals(
          search.toString(),
          search.hit + (withNewDocument ? " new" : ""),
          ids.apply(search.field, search.options));
    }
  }
}
