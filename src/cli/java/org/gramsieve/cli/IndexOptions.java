package org.gramsieve.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that have a command read an index, in place of the files themselves. */
final class IndexOptions {
  @Option(
      names = "--index",
      paramLabel = "DIR",
      description = "Bring the index in DIR up to date with any PATHs, then search all of it.")
  @Nullable String name;

  @Option(
      names = "--under",
      paramLabel = "PATH",
      description = "Search only what the index holds at or below PATH. It may be repeated.")
  List<String> under = new ArrayList<>();

  @Mixin LeanOptions lean = new LeanOptions();
}
