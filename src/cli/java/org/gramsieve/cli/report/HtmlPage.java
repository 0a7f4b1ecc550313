package org.gramsieve.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.cli.hits.Spool;
import org.gramsieve.cli.report.ScanFigures.Look;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Occurrence;

/**
 * One self-contained page of hits, without scripts. The counts stand at its top but are known last,
 * so the hits wait in a temporary file.
 */
final class HtmlPage implements Closeable {
  /** How every page starts, by which an earlier one is known. */
  static final String START = "<!DOCTYPE html>\n<!-- gramsieve hits -->\n";

  private static final int KEYWORDS_IN_VIEW = 40;
  private static final int MAX_LABEL_LENGTH = 60;
  private static final int MAX_TITLE_LENGTH = 160;

  /** Steps of the golden angle keep the hues of any number of keywords well apart. */
  private static final double HUE_STEP = 137.508;

  private static final double FIRST_HUE = 48;

  /** The colour and the counts of one keyword or pattern. */
  private static final class Tally {
    final String pattern;
    final int hue;
    final Set<String> ids = new LinkedHashSet<>();
    long exact;
    long inexact;

    Tally(String pattern, int hue) {
      this.pattern = pattern;
      this.hue = hue;
    }

    long total() {
      return exact + inexact;
    }
  }

  private final Cuts cuts;
  private final ShownValues values;
  private final ScanFigures figures;
  private final FileChannel file;
  private final Writer hits;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private long documents;

  HtmlPage(Cuts cuts, ShownValues values, FileNames names) {
    this.values = values;
    this.cuts = cuts;
    try {
      file = Spool.temporaryFile();
    } catch (IOException e) {
      throw Spool.failure(e);
    }
    hits = Channels.newWriter(file, UTF_8);
    figures = new ScanFigures(hits, names, this::look);
  }

  void add(Hit hit) {
    documents++;
    for (Occurrence occurrence : hit.occurrences()) {
      Tally tally = tally(occurrence);
      tally.ids.addAll(occurrence.ids());
      if (occurrence.distance() == 0) {
        tally.exact++;
      } else {
        tally.inexact++;
      }
    }
    try {
      write(hit);
    } catch (IOException e) {
      throw Spool.failure(e);
    }
  }

  private void write(Hit hit) throws IOException {
    hits.write("<article>\n<h2><bdi>" + escape(hit.id()) + "</bdi> <small>");
    hits.write(Printable.count(hit.occurrences().size(), "occurrence"));
    hits.write(String.format(Locale.ROOT, ", score %.2f</small></h2>\n", hit.score()));
    List<Excerpt> excerpts = new ArrayList<>();
    Excerpt.forEach(hit, values, excerpts::add);
    for (Excerpt excerpt : excerpts) {
      hits.write("<div class=\"excerpt\"><span class=\"position\">");
      hits.write(
          (excerpt.valueLabel(hit) + " " + excerpt.position()).strip()
              + "</span><div><p dir=\"auto\">");
      hits.write(excerpt.render(cuts, HtmlPage::escape, this::mark));
      hits.write(ids(Excerpt.ids(excerpt.occurrences())) + "</p>");
      for (Occurrence occurrence : excerpt.occurrences()) {
        if (occurrence.distance() > 0) {
          hits.write(alignment(occurrence, excerpt.value()));
        }
      }
      hits.write("</div></div>\n");
    }
    if (values.areOcr()) {
      writeFigures(hit, excerpts);
    }
    hits.write("</article>\n");
  }

  private void writeFigures(Hit hit, List<Excerpt> excerpts) throws IOException {
    Map<ShownValue, List<Occurrence>> byValue = new LinkedHashMap<>();
    for (Excerpt excerpt : excerpts) {
      byValue
          .computeIfAbsent(excerpt.value(), v -> new ArrayList<>())
          .addAll(excerpt.occurrences());
    }
    for (Map.Entry<ShownValue, List<Occurrence>> each : byValue.entrySet()) {
      figures.write(hit.fileName(), each.getKey(), each.getValue());
    }
  }

  private static String ids(Set<String> ids) {
    return ids.isEmpty() ? "" : " <bdi class=\"ids\">" + escape(String.join(", ", ids)) + "</bdi>";
  }

  /**
   * Writes the page.
   *
   * @param title what was searched for
   * @param total how many documents match, shown or not
   */
  void writeTo(OutputStream out, String title, long total) throws IOException {
    String head =
        START
            + "<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
            + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            + "<meta http-equiv=\"Content-Security-Policy\""
            + " content=\"default-src 'none'; style-src 'unsafe-inline'"
            + (values.areOcr() ? "; img-src data:\">\n" : "\">\n")
            + ("<title>"
                + escape(Wording.shorten(title, MAX_TITLE_LENGTH))
                + " – Gramsieve</title>\n")
            + ("<style>\n" + styleSheet() + "</style>\n")
            + ("<header>\n<h1>" + escape(Wording.shorten(title, MAX_TITLE_LENGTH)) + "</h1>\n")
            + ("<p>" + summary(total) + "</p>\n" + legend() + "</header>\n<main>\n");
    out.write(head.getBytes(UTF_8));
    hits.write("</main>\n</html>\n");
    hits.flush();
    Channels.newInputStream(file.position(0)).transferTo(out);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private Tally tally(Occurrence occurrence) {
    int hue = (int) ((FIRST_HUE + HUE_STEP * tallies.size()) % 360);
    return tallies.computeIfAbsent(occurrence.pattern(), pattern -> new Tally(pattern, hue));
  }

  private String summary(long total) {
    if (total == 0) {
      return "No document matches.";
    }
    long all = tallies.values().stream().mapToLong(Tally::total).sum();
    long inexact = tallies.values().stream().mapToLong(tally -> tally.inexact).sum();
    return (Printable.count(all, "occurrence") + " in ")
        + (documents < total ? String.format(Locale.ROOT, "the best %,d of ", documents) : "")
        + Printable.count(total, "document")
        + (inexact == 0
            ? "."
            : String.format(
                Locale.ROOT, ", %,d of them <span class=\"inexact\">inexact</span>.", inexact));
  }

  private String legend() {
    List<Tally> sorted = new ArrayList<>(tallies.values());
    sorted.sort(Comparator.comparingLong(Tally::total).reversed());
    if (sorted.size() <= KEYWORDS_IN_VIEW) {
      return list(sorted);
    }
    List<Tally> rest = sorted.subList(KEYWORDS_IN_VIEW, sorted.size());
    return list(sorted.subList(0, KEYWORDS_IN_VIEW))
        + ("<details><summary>" + rest.size() + " more</summary>" + list(rest) + "</details>\n");
  }

  private static String list(List<Tally> tallies) {
    return tallies.stream()
        .map(
            tally ->
                ("<li style=\"--hue:" + tally.hue + "\"><bdi>" + label(tally.pattern) + "</bdi>")
                    + ids(tally.ids)
                    + (" <b>" + tally.total() + "</b>")
                    + (tally.inexact == 0 ? "" : " <small>(" + tally.inexact + " inexact)</small>")
                    + "</li>\n")
        .collect(joining("", "<ul>\n", "</ul>\n"));
  }

  private String mark(String html, List<Occurrence> occurrences) {
    Look look = look(occurrences);
    return "<mark" + look.attributes() + " title=\"" + look.title() + "\">" + html + "</mark>";
  }

  /** A mark over several occurrences looks like the closest, then longest, and names them all. */
  private Look look(List<Occurrence> occurrences) {
    Occurrence best =
        Collections.min(
            occurrences,
            Comparator.comparingDouble(Occurrence::distance)
                .thenComparingInt(occurrence -> occurrence.start() - occurrence.end()));
    String title = occurrences.stream().map(HtmlPage::title).distinct().collect(joining(", "));
    String kind = best.distance() == 0 ? "" : " class=\"inexact\"";
    return new Look(kind + " style=\"--hue:" + tally(best).hue + '"', title);
  }

  private static String title(Occurrence occurrence) {
    return label(occurrence.pattern())
        + (occurrence.ids().isEmpty()
            ? ""
            : " (" + label(String.join(", ", occurrence.ids())) + ")");
  }

  private static String alignment(Occurrence occurrence, ShownValue value) {
    StringBuilder html = new StringBuilder("<p class=\"alignment\"><bdi>");
    html.append(label(occurrence.pattern())).append("</bdi> at distance ");
    html.append(Wording.number(occurrence.distance())).append(": <code dir=\"auto\">");
    for (Change change : Change.all(occurrence, value)) {
      if (change.isKept()) {
        html.append(label(change.inText()));
      } else {
        html.append(edit("del", change, change.inPattern()));
        html.append(edit("ins", change, change.inText()));
      }
    }
    return html.append("</code></p>").toString();
  }

  private static String edit(String tag, Change change, String text) {
    return text.isEmpty()
        ? ""
        : ("<" + tag + " title=\"" + change.summary() + "\">")
            + (escape(Printable.escape(text)) + "</" + tag + ">");
  }

  static String label(String text) {
    return escape(Wording.shorten(text, MAX_LABEL_LENGTH));
  }

  static String escape(String text) {
    return SieveHighlighter.escapeHtml(Printable.oneLine(text));
  }

  private static String styleSheet() throws IOException {
    try (InputStream in =
        IOUtils.requireResourceNonNull(
            HtmlPage.class.getResourceAsStream("hits.css"), "hits.css")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
