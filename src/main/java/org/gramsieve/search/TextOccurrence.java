package org.gramsieve.search;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.text.AlignedText;
import org.jspecify.annotations.Nullable;

/** An occurrence that also knows its bytes in the folded text. */
final class TextOccurrence implements Occurrence {
  /** The order within a value. Two that tie in it are one occurrence. */
  static final Comparator<TextOccurrence> ORDER =
      (a, b) ->
          a.start != b.start
              ? Integer.compare(a.start, b.start)
              : a.end != b.end
                  ? Integer.compare(a.end, b.end)
                  : a.cost != b.cost
                      ? Long.compare(a.cost, b.cost)
                      : Integer.compare(a.place, b.place);

  private final SieveQuery query;
  private final int value;
  private final FoldedText text;
  private final int startByte;
  private final int endByte;
  private final int start;
  private final int end;
  private final long cost;
  private final int place;

  TextOccurrence(
      SieveQuery query,
      int value,
      FoldedText text,
      int startByte,
      int endByte,
      long cost,
      int place) {
    this.query = query;
    this.value = value;
    this.text = text;
    this.startByte = startByte;
    this.endByte = endByte;
    this.start = text.startOffset(startByte);
    this.end = text.endOffset(endByte);
    this.cost = cost;
    this.place = place;
  }

  @Override
  public int value() {
    return value;
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public double distance() {
    return EditCosts.edits(cost);
  }

  @Override
  public String pattern() {
    return query.patternOf(this);
  }

  @Override
  public List<String> ids() {
    return query instanceof KeywordsQuery list ? list.keywords().ids(place) : List.of();
  }

  @Override
  public @Nullable String listName() {
    return query instanceof KeywordsQuery list ? list.getName() : null;
  }

  @Override
  public Alignment alignment() {
    if (query instanceof KeywordsQuery list && list.isAnyOrder()) {
      return WordByWord.align(list, this, text, startByte, endByte);
    }
    return cost == 0
        ? Alignment.kept(pattern().length(), start, end)
        : AlignmentBuilder.align(patternSide(), textSide(), query.editCosts());
  }

  /** Returns this occurrence in a text that has the same folded bytes, and other offsets. */
  TextOccurrence movedTo(int otherValue, FoldedText other) {
    return new TextOccurrence(query, otherValue, other, startByte, endByte, cost, place);
  }

  AlignedText patternSide() {
    return AlignedText.whole(query.format().folding().foldPattern(pattern()));
  }

  AlignedText textSide() {
    return AlignedText.stretch(text, startByte, endByte);
  }

  /** Returns the distance in the units of {@link EditCosts}. */
  long cost() {
    return cost;
  }

  /**
   * Returns where its pattern stands in what the query was given: a keyword's index in the list, or
   * a passage's first byte in the folded text. It is 0 for a query of one pattern.
   */
  int place() {
    return place;
  }

  /** Returns the query that found it, which may be a part of the one that was asked. */
  SieveQuery query() {
    return query;
  }

  /** Returns where it starts in the folded text. */
  int startByte() {
    return startByte;
  }

  /** Returns the number of bytes of folded text that it covers. */
  int byteLength() {
    return endByte - startByte;
  }

  /** Returns the folded text that it covers. */
  String foldedText() {
    return new String(text.bytes(), startByte, byteLength(), StandardCharsets.UTF_8);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TextOccurrence that
        && value == that.value
        && start == that.start
        && end == that.end
        && cost == that.cost
        && pattern().equals(that.pattern())
        && ids().equals(that.ids())
        && Objects.equals(listName(), that.listName());
  }

  @Override
  public int hashCode() {
    return Objects.hash(value, start, end, cost);
  }

  @Override
  public String toString() {
    return Wording.quote(pattern())
        + " at ["
        + start
        + ", "
        + end
        + ") of value "
        + value
        + ", distance "
        + Wording.number(distance());
  }
}
