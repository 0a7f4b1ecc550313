package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Unicode;

/**
 * A list with entries, typo rules, word characters and any order, done the slow and obvious way. It
 * takes only text that folding leaves as it is, in a field that keeps case, with one UTF-16 unit to
 * a character.
 */
record ListOracle(
    List<Keyword> entries,
    int maxEdits,
    Metric metric,
    Span span,
    Typos typos,
    String joiners,
    boolean anyOrder,
    int missingWords,
    Overlap overlap,
    int minimumMatches) {
  private static final long ONE = EditCosts.ONE;
  private static final long NEVER = Long.MAX_VALUE / 4;

  record Found(int value, int start, int end, double distance, String pattern, List<String> ids) {
    static Found of(Occurrence o) {
      return new Found(o.value(), o.start(), o.end(), o.distance(), o.pattern(), o.ids());
    }
  }

  private record Hit(int start, int end, long cost, int place) {
    boolean isApartFrom(List<Hit> others) {
      return others.stream().allMatch(other -> end <= other.start || other.end <= start);
    }
  }

  KeywordsQuery query(SieveField field) {
    KeywordsQuery query = field.entries(entries).maxEdits(maxEdits).metric(metric).typos(typos);
    query = query.overlap(overlap).minimumMatches(minimumMatches);
    query = joiners.isEmpty() ? query : query.wordCharacters(joiners);
    query = anyOrder ? query.anyOrder().missingWords(missingWords) : query;
    return span == Span.ANY ? query : span == Span.WORDS ? query.wholeWords() : query.wholeValue();
  }

  List<Found> find(List<String> values) {
    List<Found> found = new ArrayList<>();
    for (int value = 0; value < values.size(); value++) {
      for (Hit hit : settle(hits(values.get(value)))) {
        String pattern = entries.get(hit.place).text();
        List<String> ids =
            alike(pattern).stream().map(Keyword::id).filter(Objects::nonNull).distinct().toList();
        found.add(new Found(value, hit.start, hit.end, EditCosts.edits(hit.cost), pattern, ids));
      }
    }
    long distinct = found.stream().map(Found::pattern).distinct().count();
    return distinct < minimumMatches ? List.of() : found;
  }

  float score(List<Found> found) {
    Map<String, Float> best = new HashMap<>();
    for (Found one : found) {
      int length = one.pattern.length();
      best.merge(one.pattern, (float) ((length - one.distance) / length), Math::max);
    }
    return (float) best.values().stream().mapToDouble(score -> score).sum();
  }

  private List<Keyword> alike(String text) {
    return entries.stream().filter(entry -> entry.text().equals(text)).toList();
  }

  private Map<String, Integer> firstPlaces() {
    Map<String, Integer> places = new LinkedHashMap<>();
    for (int place = 0; place < entries.size(); place++) {
      places.putIfAbsent(entries.get(place).text(), place);
    }
    return places;
  }

  private List<Hit> hits(String text) {
    List<Hit> hits = new ArrayList<>();
    firstPlaces()
        .forEach(
            (keyword, place) ->
                hits.addAll(
                    anyOrder && isCut(keyword)
                        ? inAnyOrder(keyword, place, text)
                        : inOrder(keyword, place, text)));
    return hits;
  }

  private List<Hit> settle(List<Hit> hits) {
    hits.sort(
        Comparator.<Hit>comparingInt(hit -> overlap == Overlap.WIDEST ? hit.start - hit.end : 0)
            .thenComparingLong(Hit::cost)
            .thenComparingInt(Hit::start)
            .thenComparingInt(hit -> overlap == Overlap.LONGEST ? -hit.end : 0)
            .thenComparingInt(Hit::place)
            .thenComparingInt(Hit::end));
    List<Hit> kept = new ArrayList<>();
    hits.stream().filter(h -> overlap == Overlap.ALL || h.isApartFrom(kept)).forEach(kept::add);
    kept.sort(
        Comparator.comparingInt(Hit::start)
            .thenComparingInt(Hit::end)
            .thenComparingLong(Hit::cost)
            .thenComparingInt(Hit::place));
    return kept;
  }

  private long budget(String keyword, String part) {
    if (has(typos.exactWords(), keyword) || has(typos.exactWords(), part)) {
      return 0;
    }
    int k = alike(keyword).stream().mapToInt(e -> e.maxEdits().orElse(maxEdits)).max().orElse(0);
    int n = part.length();
    int byLength = n / 5;
    if (typos.minLengthForOneEdit().isPresent()) {
      byLength = n >= typos.minLengthForOneEdit().getAsInt() ? 1 : 0;
      byLength = Math.min(n - 1, n >= typos.minLengthForTwoEdits().getAsInt() ? 2 : byLength);
    }
    return Math.min(k, byLength) * ONE;
  }

  private static boolean has(Set<String> words, String word) {
    return words.stream().anyMatch(w -> lower(w).equals(lower(word)));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  private boolean mayBeTypo(String text, int start, int end) {
    return typos.knownWords().isEmpty()
        || Pattern.compile("[\\p{L}\\p{N}]+")
            .matcher(text)
            .results()
            .anyMatch(
                w -> w.start() < end && start < w.end() && !has(typos.knownWords(), w.group()));
  }

  private List<MatchResult> words(String text) {
    String letters = "[\\p{IsLatin}\\d]+";
    String more = joiners.isEmpty() ? "" : "(?:[\\Q" + joiners + "\\E]{1,2}" + letters + ")*";
    return Pattern.compile(letters + more).matcher(text).results().toList();
  }

  private String exactStart(String keyword) {
    return keyword.substring(0, Math.min(keyword.length(), typos.exactStart()));
  }

  private long distance(String pattern, String text) {
    return Oracle.distance(pattern.chars().toArray(), text.chars().toArray(), costs());
  }

  private EditCosts costs() {
    return new EditCosts(metric, List.of());
  }

  private List<Hit> inOrder(String keyword, int place, String text) {
    boolean[] edges = new boolean[text.length() + 1];
    Arrays.fill(edges, span != Span.VALUE);
    edges[0] = true;
    edges[text.length()] = true;
    if (span != Span.ANY || anyOrder || !joiners.isEmpty()) {
      words(text).forEach(word -> Arrays.fill(edges, word.start() + 1, word.end(), false));
    }
    String exact = exactStart(keyword);
    IntPredicate mayStart = at -> edges[at] && text.startsWith(exact, at);
    long budget = budget(keyword, keyword);
    List<Hit> offers = new ArrayList<>();
    for (Oracle.Found f :
        Oracle.lastRow(keyword.chars().toArray(), text.chars().toArray(), costs(), mayStart)) {
      if (f.cost() <= budget
          && edges[f.end()]
          && f.end() - f.start() >= Math.max(1, exact.length())
          && (f.cost() == 0 || mayBeTypo(text, f.start(), f.end()))) {
        offers.add(new Hit(f.start(), f.end(), f.cost(), place));
      }
    }
    offers.sort(CLOSEST_LONGEST_FIRST);
    List<Hit> kept = new ArrayList<>();
    for (Hit offer : offers) {
      if (offer.cost == 0 || span == Span.VALUE) {
        kept.add(offer);
      } else if (offer.isApartFrom(kept)) {
        int start = offer.start;
        int end = offer.end;
        while (start + 1 < end
            && Unicode.isTrimmable(text.charAt(start))
            && mayStart.test(start + 1)
            && distance(keyword, text.substring(start + 1, end)) == offer.cost) {
          start++;
        }
        while (end - start > Math.max(1, exact.length())
            && Unicode.isTrimmable(text.charAt(end - 1))
            && edges[end - 1]
            && distance(keyword, text.substring(start, end - 1)) == offer.cost) {
          end--;
        }
        kept.add(new Hit(start, end, offer.cost, place));
      }
    }
    return kept;
  }

  private static final Comparator<Hit> CLOSEST_LONGEST_FIRST =
      Comparator.comparingLong(Hit::cost)
          .thenComparingInt(hit -> hit.start - hit.end)
          .thenComparingInt(Hit::start);

  private boolean isCut(String keyword) {
    return !words(keyword).isEmpty() && !keyword.contains("中");
  }

  private List<String> wordsOf(String keyword) {
    return words(keyword).stream().map(MatchResult::group).toList();
  }

  private List<Hit> inAnyOrder(String keyword, int place, String text) {
    List<String> wanted = wordsOf(keyword);
    Comparator<String> rarity =
        Comparator.comparingLong(
            word ->
                firstPlaces().keySet().stream()
                    .filter(other -> isCut(other) && wordsOf(other).contains(word))
                    .count());
    String rarest = wanted.stream().sorted(rarity).findFirst().orElseThrow();
    int fewest = Math.max(Math.min(2, wanted.size()), wanted.size() - missingWords);
    List<MatchResult> words = words(text);
    List<Hit> offers = new ArrayList<>();
    for (int first = 0; first < words.size(); first++) {
      for (int n = fewest; n <= wanted.size() && first + n <= words.size(); n++) {
        int start = words.get(first).start();
        int end = words.get(first + n - 1).end();
        boolean fits =
            span == Span.VALUE
                ? n == words.size() && !text.contains("中")
                : !text.substring(start, end).contains("中");
        List<String> read = words.subList(first, first + n).stream().map(w -> w.group()).toList();
        long cost = fits ? cheapest(keyword, read, wanted, rarest, false) : NEVER;
        if (cost < NEVER) {
          offers.add(new Hit(start, end, cost, place));
        }
      }
    }
    // A run is longer if it has more words.
    offers.sort(
        Comparator.comparingLong(Hit::cost)
            .thenComparingInt(hit -> -words(text.substring(hit.start, hit.end)).size())
            .thenComparingInt(Hit::start));
    List<Hit> kept = new ArrayList<>();
    offers.stream().filter(offer -> offer.isApartFrom(kept)).forEach(kept::add);
    return kept;
  }

  /** Tries every way to pair the words that were read with those that are left. */
  private long cheapest(
      String keyword, List<String> read, List<String> left, String rarest, boolean hasRarest) {
    if (read.isEmpty()) {
      return hasRarest ? left.stream().mapToLong(word -> word.length() * ONE).sum() : NEVER;
    }
    long best = NEVER;
    String spelling = read.get(0);
    for (String word : left) {
      long cost = distance(word, spelling);
      if (cost == 0
          || (cost <= budget(keyword, word)
              && spelling.startsWith(exactStart(word))
              && mayBeTypo(spelling, 0, spelling.length()))) {
        List<String> rest = new ArrayList<>(left);
        rest.remove(word);
        List<String> later = read.subList(1, read.size());
        boolean has = hasRarest || word.equals(rarest);
        best = Math.min(best, cost + cheapest(keyword, later, rest, rarest, has));
      }
    }
    return best;
  }
}
