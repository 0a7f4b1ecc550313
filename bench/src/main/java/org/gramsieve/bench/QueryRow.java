package org.gramsieve.bench;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gramsieve.SieveField;
import org.gramsieve.bench.QueryCutter.Sample;
import org.gramsieve.match.Metric;
import org.gramsieve.search.SieveQuery;

/**
 * A row of a race between two sieve fields: a {@link QueryShape}, or one of {@code list100}, {@code
 * list100k1}, {@code wildcard}, {@code regexp} and {@code passage}.
 *
 * @param shape what is cut from the corpus
 * @param cuts how many of those make a pattern, in which each has a line
 */
record QueryRow(String name, Kind kind, QueryShape shape, int cuts) {
  private static final Pattern LIST = Pattern.compile("list([1-9]\\d*)(k\\d)?");

  enum Kind {
    PATTERN,
    LIST,
    WILDCARD,
    REGEXP,
    PASSAGE
  }

  static QueryRow parse(String name) {
    Matcher list = LIST.matcher(name);
    if (list.matches()) {
      QueryShape keyword =
          QueryShape.parse("exact20" + (list.group(2) == null ? "" : list.group(2)));
      return new QueryRow(name, Kind.LIST, keyword, Integer.parseInt(list.group(1)));
    }
    return switch (name) {
      case "wildcard" -> new QueryRow(name, Kind.WILDCARD, QueryShape.parse("words3"), 1);
      case "regexp" -> new QueryRow(name, Kind.REGEXP, QueryShape.parse("words3"), 1);
      case "passage" -> new QueryRow(name, Kind.PASSAGE, QueryShape.parse("exact40"), 10);
      default -> new QueryRow(name, Kind.PATTERN, QueryShape.parse(name), 1);
    };
  }

  /** Cuts this many patterns, or fewer if each takes more than ten cuts. */
  List<String> patterns(QueryCutter cutter, int queries, long seed) {
    int count = Math.max(1, Math.min(queries, 10 * queries / cuts));
    List<String> lines =
        cutter.cut(shape, Metric.EDIT, count * cuts, seed).stream().map(Sample::pattern).toList();
    return IntStream.range(0, count)
        .mapToObj(i -> String.join("\n", lines.subList(i * cuts, (i + 1) * cuts)))
        .toList();
  }

  /** Makes a query with nothing but what release 1.0 offers. */
  SieveQuery query(SieveField field, String pattern) {
    return switch (kind) {
      case PATTERN -> shape.query(field, pattern);
      case LIST -> field.keywords(pattern.lines().toList()).maxEdits(shape.edits());
      case WILDCARD -> field.wildcard(pattern.replaceFirst(" ", "*"));
      case REGEXP -> field.regexp(pattern.replaceFirst(" ", "[a-z]* "));
      case PASSAGE -> field.sharedPassage(pattern, 30);
    };
  }
}
