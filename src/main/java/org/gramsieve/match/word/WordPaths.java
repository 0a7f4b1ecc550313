package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.match.word.TokenGraph.Path;

/**
 * The words and paths of a {@link TokenGraph}, without its stop words.
 *
 * <p>Most stop words become a gap between two words. One at the edge of a synonym's key belongs to
 * the typed path alone: in {@code fine by me} with the synonym {@code ok}, a position stands
 * between {@code fine} and {@code me}, and none after {@code ok}. A key of stop words alone, as
 * {@code it} for {@code information technology}, stays as a word that a text need not have.
 */
final class WordPaths {
  /**
   * A word, and the stop words around it.
   *
   * @param gap the stop words between it and the word before
   * @param gapOutsidePaths those of them that are not the lead or trail of a path
   * @param blank 0, or for a word that a text need not have, how many stop words it is
   */
  record Node(Stretch stretch, int gap, int gapOutsidePaths, int blank) {}

  final List<Node> words = new ArrayList<>();
  final List<Path> paths = new ArrayList<>();

  /** For each word, the paths that cover the fewest words along with it. */
  final List<List<Path>> narrowest = new ArrayList<>();

  /** A word that is kept, by the words {@code [from, to)} of the graph that it takes in. */
  private record Kept(int word, int from, int to, int blank) {
    boolean optional() {
      return blank > 0;
    }
  }

  WordPaths(List<Token> tokens) {
    TokenGraph graph = new TokenGraph(tokens);
    List<Kept> kept = keptWords(graph);
    int[] keptBefore = new int[graph.gaps().size() + 1];
    kept.forEach(one -> keptBefore[one.word() + 1] = 1);
    for (int word = 1; word < keptBefore.length; word++) {
      keptBefore[word] += keptBefore[word - 1];
    }
    kept.forEach(one -> narrowest.add(new ArrayList<>()));
    for (Path path : graph.paths()) {
      int first = keptBefore[path.firstWord()];
      int end = keptBefore[path.endWord()];
      if (first < end && !isDropped(path)) {
        int lead = Math.max(0, path.firstWord() - kept.get(first).from());
        int trail = Math.max(0, kept.get(end - 1).to() - path.endWord());
        add(withoutDropped(path, first, end, lead, trail));
      }
    }
    for (int word = 0; word < kept.size(); word++) {
      words.add(describe(word, kept, graph.gaps()));
    }
  }

  private static List<Kept> keptWords(TokenGraph graph) {
    int count = graph.gaps().size();
    int[] reach = new int[count];
    for (Path path : graph.paths()) {
      if (!isDropped(path)) {
        reach[path.firstWord()] = Math.max(reach[path.firstWord()], path.endWord());
      }
    }
    boolean[] stop = stopWords(graph);
    List<Kept> kept = new ArrayList<>();
    // Each round takes the words that paths tie together.
    for (int from = 0, to; from < count; from = to) {
      List<Integer> others = new ArrayList<>();
      int end = reach[from];
      for (to = from; to < end; to++) {
        end = Math.max(end, reach[to]);
        if (!stop[to]) {
          others.add(to);
        }
      }
      if (others.isEmpty() && to > from) {
        kept.add(new Kept(from, from, to, to - from > 1 ? to - from : typedLength(graph, from)));
      }
      for (int i = 0; i < others.size(); i++) {
        int word = others.get(i);
        kept.add(new Kept(word, i == 0 ? from : word, i == others.size() - 1 ? to : word + 1, 0));
      }
      to = Math.max(to, from + 1);
    }
    return kept;
  }

  /**
   * Finds the words that a text may have no term for. A synonym that replaces a word is as typed.
   */
  private static boolean[] stopWords(TokenGraph graph) {
    int count = graph.gaps().size();
    boolean[] typed = new boolean[count];
    boolean[] survives = new boolean[count];
    for (Path path : graph.paths()) {
      if (!path.isSynonym() && path.isOneWord()) {
        typed[path.firstWord()] = true;
        survives[path.firstWord()] |= !isDropped(path);
      }
    }
    boolean[] stop = new boolean[count];
    for (Path path : graph.paths()) {
      int word = path.firstWord();
      stop[word] |= path.isOneWord() && isDropped(path) && !(typed[word] && survives[word]);
    }
    return stop;
  }

  /**
   * Returns the stop words of one dropped word. A rule that replaces several makes them one word.
   */
  private static int typedLength(TokenGraph graph, int word) {
    return graph.paths().stream()
        .filter(path -> path.firstWord() == word && isDropped(path))
        .min(Comparator.comparing(Path::isSynonym))
        .map(path -> path.tokens().size())
        .orElse(1);
  }

  private static boolean isDropped(Path path) {
    for (Token token : path.tokens()) {
      if (!token.dropped()) {
        return false;
      }
    }
    return true;
  }

  private static Path withoutDropped(Path path, int firstWord, int endWord, int lead, int trail) {
    List<Token> tokens = new ArrayList<>();
    List<Integer> offsets = new ArrayList<>();
    int first = 0;
    int last = 0;
    for (int i = 0; i < path.tokens().size(); i++) {
      if (!path.tokens().get(i).dropped()) {
        last = path.offsets().get(i);
        first = tokens.isEmpty() ? last : first;
        tokens.add(path.tokens().get(i));
        offsets.add(last - first);
      }
    }
    int after = path.offsets().get(path.offsets().size() - 1) - last;
    return new Path(firstWord, endWord, tokens, offsets, lead + first, trail + after);
  }

  private void add(Path path) {
    paths.add(path);
    for (List<Path> known : narrowest.subList(path.firstWord(), path.endWord())) {
      if (!known.isEmpty() && width(path) < width(known.get(0))) {
        known.clear();
      }
      if (known.isEmpty() || width(path) == width(known.get(0))) {
        known.add(path);
      }
    }
  }

  private static int width(Path path) {
    return path.endWord() - path.firstWord();
  }

  private Node describe(int word, List<Kept> kept, List<Integer> gaps) {
    int start = Integer.MAX_VALUE;
    int end = 0;
    for (Path path : narrowest.get(word)) {
      start = Math.min(start, path.tokens().get(0).start());
      end = Math.max(end, path.tokens().get(path.tokens().size() - 1).end());
    }
    Kept own = kept.get(word);
    int gap = 0;
    int outside = 0;
    if (word > 0) {
      Kept before = kept.get(word - 1);
      for (int between = before.word() + 1; between <= own.word(); between++) {
        gap += gaps.get(between);
      }
      outside = gap + own.from() - before.to();
      gap += own.word() - (before.optional() ? before.to() : before.word() + 1);
    }
    return new Node(new Stretch(Math.min(start, end), end), gap, outside, own.blank());
  }

  /** Returns whether the typed word itself is among a word's paths. */
  boolean isTyped(int word) {
    return narrowest.get(word).stream().anyMatch(path -> !path.isSynonym());
  }
}
