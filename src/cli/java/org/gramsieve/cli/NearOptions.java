package org.gramsieve.cli;

import java.util.List;
import org.gramsieve.SieveField;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.search.AllQuery;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for all patterns together, in place of any of them. */
final class NearOptions {
  @Option(
      names = "--within",
      paramLabel = "N",
      description =
          "Find every -e and a keyword of every -f, with at most N characters between neighbours.")
  @Nullable Integer within;

  @Option(
      names = "--in-order",
      description = "Find them all, in the order in which they are given.")
  boolean inOrder;

  boolean isAsked() {
    return within != null || inOrder;
  }

  /** Returns a flag that asks for it. */
  String flag() {
    return within != null ? "--within" : "--in-order";
  }

  /** Refuses another option, if it was given. */
  void refuse(boolean given, String other, String remedy) {
    if (given) {
      throw new Failure(flag() + " does not go with " + other + "; " + remedy);
    }
  }

  SieveQuery join(List<SieveQuery> parts, SieveField field) {
    if (parts.size() < 2) {
      throw new Failure(flag() + " needs at least two patterns or lists; give each by -e or -f");
    } else if (within != null && within < 0) {
      throw new Failure("--within takes a number of characters, which is 0 or more");
    }
    AllQuery all = field.all(parts);
    all = within == null ? all : all.within(within);
    return inOrder ? all.inOrder() : all;
  }
}
