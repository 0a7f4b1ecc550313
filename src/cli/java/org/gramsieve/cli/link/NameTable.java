package org.gramsieve.cli.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.DocumentReader;
import org.gramsieve.cli.input.InputFile;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.TextDocument;

/** Reads the names of a table, of JSON objects, or of a plain list with one on each line. */
public final class NameTable {
  private NameTable() {}

  /** Reports the rows that are broken, and returns the others. */
  public static List<NamedRow> read(InputFile file, ReadOptions given, Terminal terminal) {
    ReadOptions options = given.forRowsOf(file);
    List<String> keys = options.all(ReadOptions.TEXT_KEY);
    boolean hasParts = keys.size() > 1 || keys.stream().anyMatch(key -> key.contains(","));
    List<NamedRow> rows = new ArrayList<>();
    try (DocumentReader reader = new DocumentReader(terminal)) {
      reader.read(
          file,
          options,
          document -> {
            List<String> names = names(document, hasParts);
            if (!names.isEmpty() || !options.lines()) {
              rows.add(new NamedRow(document.id(file.name()), names));
            }
          });
    } catch (IOException e) {
      throw new Failure(file.name() + ": " + Failure.reason(e), e);
    }
    return rows;
  }

  /** The texts of several keys are parts of one name, and a list under one key holds aliases. */
  private static List<String> names(TextDocument row, boolean hasParts) {
    List<String> texts = row.values().stream().filter(text -> !text.isBlank()).toList();
    return hasParts && !texts.isEmpty() ? List.of(String.join(" ", texts)) : texts;
  }
}
