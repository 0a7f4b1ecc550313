package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.word.TokenGraph.Path;

/**
 * The synonyms of a key that was typed with one edit, or is not finished yet.
 *
 * @param stretch where it was typed
 * @param typed that text in lower case
 */
record NearSynonym(Stretch stretch, BytesRef typed, BytesRef key, List<Path> synonyms) {
  /** A shorter text is near too many keys. */
  private static final int MIN_LENGTH = 3;

  /**
   * Finds the keys that are near the words of a text, alone or in a row.
   *
   * @param words where they stand, in order
   * @param unfinished whether the last may go on
   */
  static List<NearSynonym> find(
      String text,
      List<Stretch> words,
      boolean unfinished,
      SynonymKeys keys,
      FieldAnalysis analysis) {
    List<NearSynonym> found = new ArrayList<>();
    for (int first = 0; first < words.size(); first++) {
      for (int last = first; last < Math.min(words.size(), first + keys.maxWords); last++) {
        Stretch stretch = new Stretch(words.get(first).start(), words.get(last).end());
        BytesRef typed = new BytesRef(stretch.of(text).toLowerCase(Locale.ROOT));
        if (Spelling.length(typed) < MIN_LENGTH) {
          continue;
        }
        for (BytesRef key : keys.near(typed, unfinished && last == words.size() - 1)) {
          List<Path> synonyms = synonymsOf(key.utf8ToString(), analysis);
          if (!synonyms.isEmpty()) {
            found.add(new NearSynonym(stretch, typed, key, synonyms));
          }
        }
      }
    }
    return found;
  }

  private static List<Path> synonymsOf(String key, FieldAnalysis analysis) {
    if (analysis.tokens(key).stream().noneMatch(Token::synonym)) {
      return List.of();
    }
    WordPaths graph = new WordPaths(analysis.graph(key));
    return graph.paths.stream()
        .filter(Path::isSynonym)
        .filter(path -> path.firstWord() == 0 && path.endWord() == graph.words.size())
        .toList();
  }
}
