package org.gramsieve.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * The time that races go by: that on the wall, or with {@code -Dbench.processorTime=true} the time
 * that the processor spent, which other work on the machine disturbs far less.
 */
final class Clock {
  static final boolean PROCESSOR_TIME = Boolean.getBoolean("bench.processorTime");

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private Clock() {}

  /** For a query, which runs on this thread. */
  static long threadNanos() {
    return PROCESSOR_TIME ? THREADS.getCurrentThreadCpuTime() : System.nanoTime();
  }

  /** For building an index, which also keeps the garbage collector's threads busy. */
  static long processNanos() {
    return PROCESSOR_TIME
        ? ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos()
        : System.nanoTime();
  }
}
