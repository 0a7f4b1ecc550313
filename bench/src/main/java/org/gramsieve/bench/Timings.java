package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How long a contestant took for each of a list of inputs, and what it answered.
 *
 * @param millis for each input, the median time of all rounds
 * @param results for each input, the answer, which was the same in all rounds
 */
record Timings(double[] millis, long[] results) {
  private static final int MAX_ROUNDS = 200;
  private static final int MIN_INTERLEAVED_ROUNDS = 2;

  /** Keeps the compiler from dropping work whose result nobody reads. */
  static volatile long sink;

  /** The work to be timed. Its result, such as a count of hits, shows that it was done. */
  @FunctionalInterface
  interface Task<T> {
    long run(T input) throws IOException;
  }

  /** Runs a task on one input after another, round and round, for this long and at least once. */
  static <T> void warmUp(double seconds, List<T> inputs, Task<T> task) throws IOException {
    long start = System.nanoTime();
    int next = 0;
    do {
      sink = task.run(inputs.get(next++ % inputs.size()));
    } while (secondsSince(start) < seconds);
  }

  /** Times one task; see {@link #race}. */
  static <T> Timings measure(double seconds, List<T> inputs, Task<T> task) throws IOException {
    return race(seconds, inputs, List.of(task)).get(0);
  }

  /**
   * Times each task on all inputs, for about this many seconds and at least one round. The task
   * that has had the least time runs next, so that a slow spell of the machine falls on all.
   */
  static <T> List<Timings> race(double seconds, List<T> inputs, List<Task<T>> tasks)
      throws IOException {
    List<List<Timings>> rounds = new ArrayList<>();
    tasks.forEach(task -> rounds.add(new ArrayList<>()));
    double[] spent = new double[tasks.size()];
    while (true) {
      int next = -1;
      for (int task = 0; task < spent.length; task++) {
        int done = rounds.get(task).size();
        boolean wanted = done == 0 || (spent[task] < seconds && done < MAX_ROUNDS);
        if (wanted && (next < 0 || spent[task] < spent[next])) {
          next = task;
        }
      }
      if (next < 0) {
        return rounds.stream().map(Timings::medianOf).toList();
      }
      long start = System.nanoTime();
      rounds.get(next).add(round(inputs, tasks.get(next)));
      spent[next] += secondsSince(start);
    }
  }

  /**
   * Times tasks of about the same speed more closely than {@link #race} does: they take turns after
   * each input. Each is at another place in the list, so none finds its data in the cache from the
   * task before.
   */
  static <T> List<Timings> interleave(double seconds, List<T> inputs, List<Task<T>> tasks)
      throws IOException {
    List<List<Timings>> rounds = new ArrayList<>();
    tasks.forEach(task -> rounds.add(new ArrayList<>()));
    int size = inputs.size();
    long start = System.nanoTime();
    for (int round = 0;
        round < MIN_INTERLEAVED_ROUNDS || secondsSince(start) < seconds * tasks.size();
        round++) {
      rounds.forEach(own -> own.add(new Timings(new double[size], new long[size])));
      for (int step = 0; step < size; step++) {
        for (int task = 0; task < tasks.size(); task++) {
          int input = (step + task * size / tasks.size()) % size;
          rounds.get(task).get(round).time(tasks.get(task), inputs, input);
        }
      }
    }
    return rounds.stream().map(Timings::medianOf).toList();
  }

  private <T> void time(Task<T> task, List<T> inputs, int input) throws IOException {
    long start = Clock.threadNanos();
    results[input] = task.run(inputs.get(input));
    millis[input] = (Clock.threadNanos() - start) / 1e6;
  }

  private static <T> Timings round(List<T> inputs, Task<T> task) throws IOException {
    Timings round = new Timings(new double[inputs.size()], new long[inputs.size()]);
    for (int i = 0; i < inputs.size(); i++) {
      round.time(task, inputs, i);
    }
    return round;
  }

  private static Timings medianOf(List<Timings> rounds) {
    Timings first = rounds.get(0);
    rounds.forEach(first::requireSameResults);
    double[] millis = new double[first.millis.length];
    Arrays.setAll(
        millis, i -> percentile(rounds.stream().mapToDouble(r -> r.millis[i]).toArray(), 50));
    return new Timings(millis, first.results);
  }

  private static double percentile(double[] values, int percent) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length * percent + 99) / 100 - 1];
  }

  /** Returns the seconds since this reading of {@link System#nanoTime}. */
  static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** Returns the timings of the first inputs alone. */
  Timings first(int count) {
    return new Timings(Arrays.copyOf(millis, count), Arrays.copyOf(results, count));
  }

  /** Throws unless the other gave the same answer to each input. */
  void requireSameResults(Timings other) {
    int input = Arrays.mismatch(results, other.results);
    if (input >= 0) {
      throw new IllegalStateException(
          "input " + input + " gave both " + results[input] + " and " + other.results[input]);
    }
  }

  /** Returns the mean time in milliseconds. */
  double mean() {
    return Arrays.stream(millis).average().orElseThrow();
  }

  /** Returns the median time in milliseconds. */
  double median() {
    return percentile(millis, 50);
  }

  /** Returns the 99th percentile in milliseconds. */
  double p99() {
    return percentile(millis, 99);
  }

  /** Returns the mean of the answers. */
  double meanResult() {
    return Arrays.stream(results).average().orElseThrow();
  }
}
