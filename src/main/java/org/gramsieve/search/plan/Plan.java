package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.function.Supplier;
import org.gramsieve.match.Internal;

/**
 * One way to pick a segment's candidates. Making a plan reads the terms, and at most a sample of
 * their postings.
 *
 * @param candidates about how many parts it lets through; 0 only if there are none
 * @param maxDocs the most documents that it can let through
 * @param work about how many nanoseconds picking them takes
 * @param terms how many terms' postings it reads
 * @param description what it looks for, for {@code explain}
 */
@Internal
public record Plan(
    double candidates,
    long maxDocs,
    double work,
    int terms,
    Opener opener,
    Supplier<String> description) {
  /** Runs a plan. */
  @FunctionalInterface
  public interface Opener {
    Candidates open() throws IOException;

    /** Adds the candidates in a window's range to it. */
    default void collect(CandidateWindow window) throws IOException {
      open().collect(window);
    }
  }
}
