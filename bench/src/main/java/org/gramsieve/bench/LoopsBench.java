package org.gramsieve.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.openjdk.jmh.Main;

/** Runs the JMH benchmarks of the inner loops. Arguments are JMH's own: try {@code -h}. */
public final class LoopsBench {
  private LoopsBench() {}

  public static void main(String[] args) throws IOException {
    Main.main(Stream.concat(Arrays.stream(args), Stream.of("-foe", "true")).toArray(String[]::new));
  }
}
