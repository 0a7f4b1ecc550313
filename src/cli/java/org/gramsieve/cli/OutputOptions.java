package org.gramsieve.cli;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Palette;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.FileOrder;
import org.gramsieve.cli.hits.Ranking;
import org.gramsieve.cli.report.Label;
import org.gramsieve.cli.report.View;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which hits a search shows, in which order, and how. */
final class OutputOptions {
  static final int DEFAULT_LIMIT = 20;

  enum When {
    AUTO,
    ALWAYS,
    NEVER
  }

  @Option(
      names = "--limit",
      paramLabel = "N",
      description =
          "Show N documents, or all with 0. The default is the best "
              + DEFAULT_LIMIT
              + ", but all with -l, -o and in the files' order.")
  @Nullable Integer limit;

  @Option(
      names = {"-m", "--max-count"},
      paramLabel = "N",
      description = "With --lines: show only the first N hits of each file, in order.")
  @Nullable Integer maxCount;

  @Option(
      names = "--stream",
      description = "Print each hit as it arrives, in the files' order, as after tail -f.")
  boolean stream;

  @Option(
      names = {"-v", "--invert-match"},
      description = "With --lines: show the lines that do not match, in order.")
  boolean inverted;

  @Option(
      names = {"-C", "--context"},
      paramLabel = "N",
      description = "With --lines: show hits in order, with N lines around each.")
  @Nullable Integer context;

  @Option(
      names = {"-B", "--before-context"},
      paramLabel = "N",
      description = "The same, with N lines before each.")
  @Nullable Integer before;

  @Option(
      names = {"-A", "--after-context"},
      paramLabel = "N",
      description = "The same, with N lines after each.")
  @Nullable Integer after;

  @Option(
      names = {"-c", "--count"},
      description = "Print only the number of all matching documents.")
  boolean count;

  @Option(
      names = {"-l", "--files-with-matches"},
      description = "Print only the name of each file that has a hit.")
  boolean files;

  @Option(
      names = {"-L", "--files-without-match"},
      description = "Print only the name of each file that has none.")
  boolean filesWithout;

  @Option(
      names = "--no-filename",
      description = "Print the text alone; with -n, after its line and column.")
  boolean noFileName;

  @Option(
      names = {"-o", "--only-matching"},
      description = "Print only the text of each match; with -n, after its place.")
  boolean onlyMatching;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print nothing, and stop at the first hit.")
  boolean quiet;

  @Option(
      names = {"-n", "--line-number"},
      hidden = true)
  boolean[] lineNumbers = {};

  @Option(
      names = {"-H", "--with-filename"},
      hidden = true)
  boolean[] fileNames = {};

  @Option(names = "--json", description = "Print a line of JSON for each document.")
  boolean json;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write the hits as a web page.")
  @Nullable String html;

  @Option(
      names = "--explain",
      description = "Also show the query, the index's plan, the loops in use, and each edit.")
  boolean explain;

  @Option(
      names = "--color",
      paramLabel = "WHEN",
      description = "always, never, or auto (the default): on a terminal, unless NO_COLOR is set.")
  When colour = When.AUTO;

  /** Refuses the options that contradict each other, or need documents that are lines. */
  void check(boolean lines) {
    if (limit != null && limit < 0) {
      throw new Failure("--limit must be 0, for all hits, or more, but is " + limit);
    }
    if (lines(before) < 0 || lines(after) < 0) {
      throw new Failure("-A, -B and -C take a number of lines, which is 0 or more");
    }
    if (maxCount != null && maxCount < 0) {
      throw new Failure("-m takes a number of hits, which is 0 or more");
    }
    String near = context != null ? "-C" : before != null ? "-B" : after != null ? "-A" : null;
    String invert = flag(inverted, "-v");
    String first = flag(maxCount != null, "-m");
    List<String> byLines = given(invert, near, first);
    if (!lines && !byLines.isEmpty()) {
      throw new Failure(
          byLines.get(0) + " works on lines, but a file is one document; add --lines");
    }
    String matches = flag(onlyMatching, "-o");
    String total = count ? "-c" : flag(json, "--json");
    String names = flag(files, "-l");
    String others = flag(filesWithout, "-L");
    atMostOne(total, names, others, matches, flag(quiet, "-q"), near);
    atMostOne(others, flag(limit != null, "--limit"));
    for (String naming :
        given(flag(json, "--json"), names, others, flag(fileNames.length > 0, "-H"))) {
      atMostOne(flag(noFileName, "--no-filename"), naming);
    }
    atMostOne(invert, matches);
    String page = flag(html != null, "--html");
    for (String other : given(invert, near, first, flag(stream, "--stream"), names, others)) {
      atMostOne(page, other);
    }
    atMostOne(page, flag(quiet, "-q"));
  }

  private static @Nullable String flag(boolean given, String name) {
    return given ? name : null;
  }

  private static List<String> given(@Nullable String... flags) {
    List<String> given = new ArrayList<>();
    for (String flag : flags) {
      if (flag != null) {
        given.add(flag);
      }
    }
    return given;
  }

  private static void atMostOne(@Nullable String... flags) {
    List<String> given = given(flags);
    if (given.size() > 1) {
      throw new Failure(given.get(0) + " does not go with " + given.get(1) + "; leave one out");
    }
  }

  private int lines(@Nullable Integer side) {
    return side != null ? side : context != null ? context : 0;
  }

  /** Whether hits come in the order of the files, and not best first. */
  boolean inFileOrder() {
    boolean hasContext = context != null || before != null || after != null;
    return stream || inverted || quiet || hasContext || maxCount != null || filesWithout;
  }

  /** Returns what to tell a user who waits for the end of a pipe, if an option spares the wait. */
  @Nullable String waitHint(boolean lines) {
    return count || stream || (lines && inFileOrder())
        ? null
        : (lines ? "--stream" : "--lines --stream") + " prints each hit as it arrives";
  }

  FileOrder.Choice choice() {
    long most = quiet ? 1 : count || limit == null || limit == 0 ? Long.MAX_VALUE : limit;
    long ofFile =
        Math.min(
            files || filesWithout ? 1 : Long.MAX_VALUE,
            maxCount == null ? Long.MAX_VALUE : maxCount);
    return new FileOrder.Choice(inverted, lines(before), lines(after), most, ofFile, filesWithout);
  }

  /** Returns a ranking that keeps as many documents as must be shown. */
  Ranking ranking() {
    int most = limit != null ? limit : files || onlyMatching ? 0 : DEFAULT_LIMIT;
    return new Ranking(needsNoHits() ? 0 : most == 0 ? Integer.MAX_VALUE : most, files);
  }

  /** Whether their number is all that is wanted of the hits. */
  boolean needsNoHits() {
    return count && html == null;
  }

  View view() {
    if (count || quiet || filesWithout) {
      return count ? View.COUNT : View.QUIET;
    } else if (onlyMatching) {
      return View.MATCHES;
    }
    return json ? View.JSON : files ? View.FILES : View.TEXT;
  }

  Label label() {
    boolean asked = lineNumbers.length > 0 || fileNames.length > 0;
    if (noFileName) {
      return asked ? Label.POSITION : Label.NONE;
    }
    return asked || !onlyMatching ? Label.NAME_AND_POSITION : Label.NONE;
  }

  Palette palette(Terminal terminal) {
    return new Palette(colour == When.AUTO ? terminal.wantsColour() : colour == When.ALWAYS);
  }
}
