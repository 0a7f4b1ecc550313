package org.gramsieve.cli;

import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.console.Palette;
import org.gramsieve.cli.console.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a search shows its hits. */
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
      description = "Show the best N documents: " + DEFAULT_LIMIT + " by default, all with 0.")
  @Nullable Integer limit;

  @Option(
      names = {"-c", "--count"},
      description = "Print only the number of all matching documents.")
  boolean count;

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

  /** Returns how many documents must be kept for showing. */
  int documentsToShow() {
    if (limit != null && limit < 0) {
      throw new Failure("--limit must be 0, for all hits, or more, but is " + limit);
    }
    if (count && html == null) {
      return 0;
    }
    return limit == null ? DEFAULT_LIMIT : limit == 0 ? Integer.MAX_VALUE : limit;
  }

  /** Whether the output is lines for people, and not JSON or a number for programs. */
  boolean isText() {
    return !count && !json;
  }

  Palette palette(Terminal terminal) {
    return new Palette(colour == When.AUTO ? terminal.wantsColour() : colour == When.ALWAYS);
  }
}
