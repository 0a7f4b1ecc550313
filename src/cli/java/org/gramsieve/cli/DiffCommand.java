package org.gramsieve.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gramsieve.SieveField;
import org.gramsieve.VisibleText;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Palette;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.LineCounter;
import org.gramsieve.cli.input.ReadOptions;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.cli.report.Change;
import org.gramsieve.cli.report.Context;
import org.gramsieve.cli.report.JsonReport;
import org.gramsieve.cli.store.FieldSettings;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Alignment;
import org.gramsieve.search.CostTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gramsieve diff}. */
@Command(
    name = "diff",
    header = "Show the fewest edits that turn one text into another.",
    customSynopsis = "gramsieve diff [OPTIONS] FILE FILE",
    description = {
      "",
      "The texts are compared as in a search: case, spacing and the style of quotes",
      "and dashes do not matter. Each edit is shown with its line and column in both.",
      ""
    },
    sortOptions = false,
    footer = {"", "Exit code: 0 if the distance is 0, 1 if it is more, 2 on an error."})
final class DiffCommand implements Callable<Integer> {
  private static final int CONTEXT_CHARS = 24;

  /** How much of a file is looked at for that context. In ALTO a word takes some hundreds. */
  private static final int REACH_CHARS = 4000;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The first text; - is standard input.")
  String firstName = "";

  @Parameters(index = "1", paramLabel = "FILE", description = "The second text.")
  String secondName = "";

  @Mixin EditOptions edits = new EditOptions();

  @Option(names = "--json", description = "Print one JSON object: the distance and the alignment.")
  boolean json;

  @Mixin FoldingOptions folding = new FoldingOptions();

  @Option(
      names = ReadOptions.ENCODING,
      paramLabel = "NAME",
      description = InputOptions.ENCODING_HELP)
  @Nullable String encoding;

  private final Terminal terminal;
  private final FileNames names;

  DiffCommand(Terminal terminal, FileNames names) {
    this.terminal = terminal;
    this.names = names;
  }

  @Override
  public Integer call() throws IOException {
    WholeFiles files = new WholeFiles(names, terminal, ReadOptions.charset(encoding));
    CostTable table = edits.table(files);
    String first = files.text(firstName, folding.ocr);
    String second = files.text(secondName, folding.ocr);
    SieveField field = folding.applyTo(FieldSettings.DEFAULT).field();
    Alignment alignment =
        table == null
            ? field.diff(first, second, edits.metric)
            : field.diff(first, second, edits.metric, table);
    // Edits in HTML are shown in its source, and those of a scan in its words.
    SieveField shown = folding.ocr ? field : FieldSettings.DEFAULT.field();
    VisibleText seen = shown.visibleText(second);
    List<Change> changes = changes(alignment, shown.visibleText(first), seen);
    if (json) {
      new JsonReport(terminal).printDifference(alignment.distance(), changes);
    } else {
      terminal.println("distance " + Wording.number(alignment.distance()));
      print(changes, first, second, seen);
    }
    return alignment.distance() == 0 ? Main.FOUND : Main.NOT_FOUND;
  }

  private static List<Change> changes(Alignment alignment, VisibleText first, VisibleText second) {
    List<Change> changes = new ArrayList<>();
    for (Alignment.Step step : alignment.steps()) {
      String inFirst = first.text(step.patternStart(), step.patternEnd());
      changes.add(new Change(step, inFirst, second.text(step.textStart(), step.textEnd())));
    }
    return changes;
  }

  /** Shows each edit amid the words of the second text. */
  private void print(List<Change> changes, String first, String second, VisibleText seen) {
    Palette palette = new Palette(terminal.wantsColour());
    LineCounter inFirst = new LineCounter(first);
    LineCounter inSecond = new LineCounter(second);
    for (Change change : changes) {
      Alignment.Step step = change.step();
      if (!change.isKept()) {
        int end = step.textEnd();
        String before = seen.text(Math.max(0, step.textStart() - REACH_CHARS), step.textStart());
        String after = seen.text(end, end + Math.min(REACH_CHARS, second.length() - end));
        terminal.println(
            (inFirst.position(step.patternStart()) + " " + inSecond.position(step.textStart()))
                + (" " + change.summary() + ": ")
                + Printable.oneLine(Context.before(before, before.length(), CONTEXT_CHARS))
                + change.asWordDiff(palette)
                + Printable.oneLine(Context.after(after, 0, CONTEXT_CHARS)));
      }
    }
  }
}
