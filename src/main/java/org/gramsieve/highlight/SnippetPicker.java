package org.gramsieve.highlight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import org.gramsieve.search.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the snippets of one document. Marks that stand close together form groups. The best group
 * gets its context first, which may take in marks of the groups beside it; what is left of those is
 * ranked again. So snippets never overlap, and every mark inside one is shown whole.
 */
final class SnippetPicker {
  private static final int GROUPS_BETWEEN_POLLS = 1024;
  private static final Comparator<Group> BEST_FIRST =
      Comparator.comparingDouble(Group::distance)
          .thenComparingInt(group -> -group.patterns)
          .thenComparingInt(group -> group.from - group.to)
          .thenComparingInt(Group::from);

  /** The marks {@code [from, to)}, their least distance, and how many patterns they are of. */
  private record Group(int from, int to, double distance, int patterns) {}

  private record Pick(Group group, Snippet snippet) {}

  private final List<String> values;
  private final List<Mark> marks;
  private final int size;
  private final Markup markup;
  private final Cancellation cancellation;

  /** By the first of their marks. */
  private final TreeMap<Integer, Pick> picks = new TreeMap<>();

  SnippetPicker(
      List<String> values, List<Mark> marks, int size, Markup markup, Cancellation cancellation) {
    this.values = values;
    this.marks = marks;
    this.size = size;
    this.markup = markup;
    this.cancellation = cancellation;
  }

  List<Snippet> pick(int count, boolean inTextOrder) {
    PriorityQueue<Group> groups = groups();
    while (picks.size() < count && !groups.isEmpty()) {
      cancellation.check();
      Group group = groups.remove();
      Pick before = pickOf(picks.floorEntry(group.from));
      Pick after = pickOf(picks.higherEntry(group.from));
      int from = before == null ? group.from : Math.max(group.from, before.group.to);
      int to = after == null ? group.to : Math.min(group.to, after.group.from);
      if (from == group.from && to == group.to) {
        Pick pick = cut(group, before, after);
        picks.put(pick.group.from, pick);
      } else if (from < to) {
        groups.add(group(from, to));
      }
    }
    List<Pick> chosen = new ArrayList<>(picks.values());
    if (!inTextOrder) {
      chosen.sort(Comparator.comparing(Pick::group, BEST_FIRST));
    }
    return chosen.stream().map(Pick::snippet).toList();
  }

  private PriorityQueue<Group> groups() {
    int span = size - size / 3; // leaves a third for context
    PriorityQueue<Group> groups = new PriorityQueue<>(BEST_FIRST);
    for (int from = 0, to; from < marks.size(); from = to) {
      Mark first = marks.get(from);
      to = endOfMarks(from + 1, first.value(), (long) first.start() + span);
      groups.add(group(from, to));
      if (groups.size() % GROUPS_BETWEEN_POLLS == 0) {
        cancellation.check();
      }
    }
    return groups;
  }

  private Group group(int from, int to) {
    double distance = Double.POSITIVE_INFINITY;
    Set<String> patterns = new HashSet<>();
    for (Mark mark : marks.subList(from, to)) {
      distance = Math.min(distance, mark.distance());
      patterns.add(mark.pattern());
    }
    return new Group(from, to, distance, patterns.size());
  }

  private Pick cut(Group group, @Nullable Pick before, @Nullable Pick after) {
    int value = marks.get(group.from).value();
    String text = values.get(value);
    int floor = before != null && before.snippet.value() == value ? before.snippet.end() : 0;
    int ceiling =
        after != null && after.snippet.value() == value ? after.snippet.start() : text.length();

    int coreStart = marks.get(group.from).start();
    int coreEnd = marks.get(group.to - 1).end();
    int slack = Math.max(0, size - (coreEnd - coreStart));
    floor = Math.max(floor, coreStart - slack);
    ceiling = (int) Math.min(ceiling, (long) coreEnd + slack);
    Cutter cutter = new Cutter(text, floor, ceiling);
    int nearFrom = Math.max(0, startOfMarks(group.from, value, floor) - 1);
    int nearTo = Math.min(marks.size(), endOfMarks(group.to, value, ceiling) + 1);
    for (Mark mark : marks.subList(nearFrom, nearTo)) {
      if (mark.value() == value) {
        cutter.keepWhole(mark.start(), mark.end());
      }
    }
    Cutter.Stretch stretch = cutter.around(coreStart, coreEnd, size);
    int start = stretch.start();
    int end = stretch.end();

    int from = startOfMarks(group.from, value, start);
    int to = endOfMarks(group.to, value, end);
    while (start < marks.get(from).start() && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    while (end > marks.get(to - 1).end() && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    List<Mark> shown = List.copyOf(marks.subList(from, to));
    String marked = markup.write(text, start, end, shown);
    return new Pick(group(from, to), new Snippet(value, start, end, marked, shown));
  }

  /** Steps back from this mark over those of the value that start at the offset or later. */
  private int startOfMarks(int from, int value, int offset) {
    while (from > 0
        && marks.get(from - 1).value() == value
        && marks.get(from - 1).start() >= offset) {
      from--;
    }
    return from;
  }

  /** Steps on from this mark over those of the value that end at the offset or earlier. */
  private int endOfMarks(int to, int value, long offset) {
    while (to < marks.size() && marks.get(to).value() == value && marks.get(to).end() <= offset) {
      to++;
    }
    return to;
  }

  private static @Nullable Pick pickOf(Map.@Nullable Entry<Integer, Pick> entry) {
    return entry == null ? null : entry.getValue();
  }
}
