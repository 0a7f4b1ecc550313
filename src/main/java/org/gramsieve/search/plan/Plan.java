package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.function.Supplier;
import org.gramsieve.match.Internal;

/**
 * One way to pick a segment's candidates. Making a plan reads the terms, and at most a sample of
 * their postings.
 *
 * @param candidates about how many parts it lets through; 0 only if there are none
 * @param work about how many nanoseconds picking them takes
 * @param description what it looks for, for {@code explain}
 */
@Internal
public record Plan(double candidates, double work, Opener opener, Supplier<String> description) {
  /** Runs a plan. */
  @FunctionalInterface
  public interface Opener {
    Candidates open() throws IOException;
  }
}
