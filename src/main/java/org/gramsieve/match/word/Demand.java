package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.Reading.Slot;
import org.gramsieve.match.word.TokenGraph.Path;
import org.jspecify.annotations.Nullable;

/**
 * Words that a document must have together and as typed, or must not: a quote, or a minus word.
 *
 * @param reading has exact spellings, and covers no word of the query
 */
@Internal
public record Demand(Stretch stretch, boolean excluded, Reading reading) {
  /** Returns the demand for some tokens, or null if they are all stop words. */
  static @Nullable Demand of(Stretch stretch, boolean excluded, List<Token> tokens) {
    WordPaths graph = new WordPaths(tokens);
    List<Slot> slots = new ArrayList<>();
    int next = 0;
    for (int word = 0; word < graph.words.size(); ) {
      WordPaths.Node node = graph.words.get(word);
      next += node.gapOutsidePaths() + node.blank();
      if (node.blank() > 0) {
        word++;
        continue;
      }
      // Synonyms count only where they replace what was typed.
      boolean typed = graph.isTyped(word);
      List<Path> paths =
          graph.narrowest.get(word).stream().filter(path -> path.isSynonym() != typed).toList();
      Path first = paths.get(0);
      next = slots.isEmpty() ? 0 : next + first.lead();
      if (first.tokens().size() == 1) {
        slots.add(new Slot(singleTerms(paths), next));
      } else {
        for (int i = 0; i < first.tokens().size(); i++) {
          Spelling term = Spelling.exact(first.tokens().get(i).term(), 0);
          slots.add(Slot.of(term, next + first.offsets().get(i)));
        }
      }
      next = slots.get(slots.size() - 1).offset() + 1 + first.trail();
      word = first.endWord();
    }
    return slots.isEmpty() ? null : new Demand(stretch, excluded, new Reading(0, 0, slots));
  }

  private static List<Spelling> singleTerms(List<Path> paths) {
    return paths.stream()
        .filter(path -> path.tokens().size() == 1)
        .map(path -> Spelling.exact(path.term(), 0))
        .distinct()
        .toList();
  }
}
