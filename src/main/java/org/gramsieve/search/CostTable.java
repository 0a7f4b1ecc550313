package org.gramsieve.search;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.IntsRef;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.argument.CostTableParser;
import org.jspecify.annotations.Nullable;

/**
 * Edits that cost less than one, because they are the errors that your text is known to have. Each
 * row holds in both directions, and is folded as the field is. A table is immutable, and equal to
 * any other with the same rows in the same order.
 *
 * <pre>{@code
 * CostTable scans = CostTable.builder().add("rn", "m", 0.25).add("-\n", "", 0.25).build();
 * body.approximate("modern", 1).costs(scans, 0.5); // finds "rnodem"
 * body.approximate("modern", 1).costs(CostTable.named("ocr"));
 * }</pre>
 */
public final class CostTable {
  /** The most rows in a table. */
  public static final int MAX_ROWS = 10_000;

  /** The most characters on one side of a row, before folding. */
  public static final int MAX_SIDE_LENGTH = 32;

  private static final List<String> NAMES = List.of("keyboard", "ocr");
  private static final Map<String, CostTable> BUILT_IN = new ConcurrentHashMap<>();

  /**
   * Reading one string for the other costs this much.
   *
   * <pre>{@code
   * for (CostTable.Row row : CostTable.named("ocr").rows()) {
   *   System.out.println(row.first() + " " + row.second() + " " + row.cost());
   * }
   * }</pre>
   */
  public static final class Row {
    private final String first;
    private final String second;
    private final double cost;

    Row(String first, String second, double cost) {
      checkSide(first);
      checkSide(second);
      if (!(cost > 0 && cost <= 1)) {
        throw new IllegalArgumentException("a cost must be above 0 and at most 1, but is " + cost);
      }
      this.first = first;
      this.second = second;
      this.cost = cost;
    }

    /** Returns one string, which may be empty. */
    public String first() {
      return first;
    }

    /** Returns the other string, which may be empty too. */
    public String second() {
      return second;
    }

    /** Returns the cost, which is above 0 and at most 1. */
    public double cost() {
      return cost;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Row that
          && first.equals(that.first)
          && second.equals(that.second)
          && Double.compare(cost, that.cost) == 0;
    }

    @Override
    public int hashCode() {
      return Objects.hash(first, second, cost);
    }

    @Override
    public String toString() {
      return Wording.quote(first)
          + " for "
          + Wording.quote(second)
          + " at cost "
          + Wording.number(cost);
    }

    private static void checkSide(String side) {
      if (side == null) {
        throw new IllegalArgumentException("a string in a cost table is null; give an empty one");
      }
      int length = side.codePointCount(0, side.length());
      if (length > MAX_SIDE_LENGTH) {
        throw new IllegalArgumentException(
            "a string in a cost table may have "
                + MAX_SIDE_LENGTH
                + " characters at most, but one has "
                + length);
      }
    }
  }

  private record Folded(WeakReference<Folding> folding, List<EditCosts.Rule> rules) {}

  private final String source;
  private final List<Row> rows;
  private final int hash;

  /** The last folding of the rows: most tables serve many queries of one field. */
  private volatile @Nullable Folded last;

  private CostTable(String source, List<Row> rows) {
    this.source = source;
    this.rows = List.copyOf(rows);
    this.hash = this.rows.hashCode();
  }

  /** Returns the names that {@link #named} knows. */
  public static List<String> names() {
    return NAMES;
  }

  /**
   * Returns a built-in table: {@code ocr} for common scanning errors, or {@code keyboard} for
   * neighbouring keys of the US layout.
   *
   * @throws IllegalArgumentException if there is none of this name
   */
  public static CostTable named(String name) {
    if (name == null || !NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "no cost table is named \"" + name + "\"; use " + String.join(" or ", NAMES));
    }
    return BUILT_IN.computeIfAbsent(name, CostTable::load);
  }

  private static CostTable load(String name) {
    String resource = "costs/" + name + ".tsv";
    try (InputStream in =
        IOUtils.requireResourceNonNull(CostTable.class.getResourceAsStream(resource), resource)) {
      return parse(name, CostTableParser.decode(name, in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a table from text. Each line is a row of three columns with a tab between them: two
   * strings and a cost. Blank lines and lines that start with {@code #} are skipped, as is a fourth
   * column that starts with {@code #}. In the strings, spaces count, and {@code \t}, {@code \n},
   * {@code \r}, {@code \\} and {@code \#} stand for a tab, a line feed, a carriage return, a
   * backslash and {@code #}.
   *
   * @param source what messages call the text, such as its file's name
   * @throws IllegalArgumentException for a bad row, naming the source, the line and the cause
   */
  public static CostTable parse(String source, String text) {
    Builder table = builder();
    CostTableParser.parse(source, text, table::add);
    return new CostTable(source, table.rows);
  }

  /**
   * Reads a table from a UTF-8 file, in the format of {@link #parse}.
   *
   * @throws IllegalArgumentException for a bad row, naming the file, the line and the cause
   */
  public static CostTable read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(file.toString(), CostTableParser.decode(file.toString(), in));
    }
  }

  /** Starts an empty table. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the rows as they were given. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns the costs of this metric together with the rows, folded, once in each direction. */
  EditCosts fold(Metric metric, Folding folding) {
    if (metric != Metric.EDIT && metric != Metric.SWAP) {
      throw new IllegalArgumentException(
          "a cost table works with the edit and swap metrics only, not with "
              + metric.name().toLowerCase(Locale.ROOT));
    }
    Folded folded = last;
    if (folded == null || !folded.folding.refersTo(folding)) {
      folded =
          new Folded(new WeakReference<>(folding), new EditCosts(metric, rules(folding)).rules());
      last = folded;
    }
    return new EditCosts(metric, folded.rules);
  }

  private List<EditCosts.Rule> rules(Folding folding) {
    record Sides(IntsRef pattern, IntsRef text) {}
    Map<Sides, Long> cheapest = new LinkedHashMap<>();
    for (Row row : rows) {
      IntsRef first = codePoints(folding.foldPattern(row.first));
      IntsRef second = codePoints(folding.foldPattern(row.second));
      if (!first.equals(second)) {
        long cost = Math.max(1, EditCosts.cost(row.cost)); // No edit is free, however cheap.
        cheapest.merge(new Sides(first, second), cost, Math::min);
        cheapest.merge(new Sides(second, first), cost, Math::min);
      }
    }
    return cheapest.entrySet().stream()
        .map(e -> new EditCosts.Rule(e.getKey().pattern.ints, e.getKey().text.ints, e.getValue()))
        .toList();
  }

  private static IntsRef codePoints(FoldedText text) {
    int[] codePoints = Utf8.decode(text.bytes(), 0, text.length());
    return new IntsRef(codePoints, 0, codePoints.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CostTable table && hash == table.hash && rows.equals(table.rows);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Returns the table's name or source; for one that was built in code, its number of rows. */
  @Override
  public String toString() {
    return source;
  }

  /**
   * Collects the rows of a table.
   *
   * <pre>{@code
   * CostTable own = CostTable.builder().addAll(CostTable.named("ocr")).add("ph", "f", 0.25).build();
   * }</pre>
   */
  public static final class Builder {
    private final List<Row> rows = new ArrayList<>();

    private Builder() {}

    /**
     * Adds a row. Of two rows with the same strings, the cheaper counts.
     *
     * @param cost above 0 and at most 1
     * @throws IllegalArgumentException if the cost is out of range, or past a limit on size
     */
    public Builder add(String first, String second, double cost) {
      if (rows.size() == MAX_ROWS) {
        throw new IllegalArgumentException("a cost table may have " + MAX_ROWS + " rows at most");
      }
      rows.add(new Row(first, second, cost));
      return this;
    }

    /** Adds all rows of another table, for instance to extend a built-in one. */
    public Builder addAll(CostTable table) {
      table.rows.forEach(r -> add(r.first, r.second, r.cost));
      return this;
    }

    /** Returns the table. */
    public CostTable build() {
      return new CostTable(rows.size() + (rows.size() == 1 ? " row" : " rows"), rows);
    }
  }
}
