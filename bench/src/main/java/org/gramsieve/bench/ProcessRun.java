package org.gramsieve.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a process printed, and the seconds that it took of the processor and by the clock. */
record ProcessRun(List<String> lines, double seconds, double elapsed) {
  /** Runs a command. If it is gramsieve's launcher, its JVM gets these options. */
  static ProcessRun of(List<String> command, String javaOptions)
      throws IOException, InterruptedException {
    List<String> timed =
        new ArrayList<>(List.of("bash", "-c", "TIMEFORMAT='%U %S %R'; time \"$@\"", "bash"));
    timed.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(timed).redirectErrorStream(true);
    builder.environment().put("JAVA_OPTS", javaOptions);
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    if (process.waitFor() > 1) {
      throw new IllegalStateException(command + " failed: " + lines);
    }
    String[] times = lines.get(lines.size() - 1).split(" ", -1);
    return new ProcessRun(
        lines.subList(0, lines.size() - 1),
        Double.parseDouble(times[0]) + Double.parseDouble(times[1]),
        Double.parseDouble(times[2]));
  }

  /** Returns the first line. */
  String output() {
    return lines.get(0);
  }
}
