package org.gramsieve.search.forms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.word.FormChecker;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.dictionary.LetterSets;

/**
 * Finds the forms of many finished words in one pass over all terms. A term is checked only against
 * the words that are near enough to it in length and in their {@linkplain LetterSets letters}.
 */
final class TermScan {
  private final Map<Spelling, List<Form>> forms = new HashMap<>();
  private final Checkpoint checkpoint;

  // For each word, the shortest first.
  private final List<List<Form>> found = new ArrayList<>();
  private final FormChecker[] checkers;
  private final int[] lengths;
  private final int[] letters;
  private final int[] budgets;
  private int maxBudget;
  private boolean anyInside;

  TermScan(Collection<Spelling> spellings, Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
    List<Spelling> words =
        spellings.stream()
            .sorted(Comparator.comparingInt(spelling -> spelling.codePoints().length))
            .toList();
    checkers = new FormChecker[words.size()];
    lengths = new int[words.size()];
    letters = new int[words.size()];
    budgets = new int[words.size()];
    for (int i = 0; i < words.size(); i++) {
      int[] word = words.get(i).codePoints();
      checkers[i] = new FormChecker(words.get(i), checkpoint);
      lengths[i] = word.length;
      letters[i] = LetterSets.of(word, word.length);
      budgets[i] = words.get(i).budget();
      maxBudget = Math.max(maxBudget, budgets[i]);
      anyInside |= words.get(i).inside();
      found.add(new ArrayList<>());
      forms.put(words.get(i), found.get(i));
    }
  }

  /** Returns the forms of each word, in the order of their terms. */
  Map<Spelling, List<Form>> run(TermsEnum terms) throws IOException {
    int minBytes = lengths.length == 0 ? 0 : lengths[0] - maxBudget;
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      checkpoint.spend(50);
      if (term.length < minBytes) {
        continue;
      }
      int length = 0;
      int own = 0;
      for (int at = term.offset, end = at + term.length; at < end; at++) {
        if (!Utf8.isContinuation(term.bytes[at]) || at == term.offset) {
          own |= LetterSets.of(Utf8.codePointAt(term.bytes, at, end));
          length++;
        }
      }
      int from = anyInside ? 0 : firstOfLength(length - maxBudget);
      int to = firstOfLength(length + maxBudget + 1);
      checkpoint.spend(2L * (to - from));
      for (int i = from; i < to; i++) {
        // Only a word that is sought inside terms has no edits.
        if (budgets[i] == 0
            ? (letters[i] & ~own) == 0
            : LetterSets.minEdits(letters[i], own, length - lengths[i]) <= budgets[i]) {
          int grade = checkers[i].grade(term);
          if (grade != Grades.NONE) {
            found.get(i).add(Form.at(terms, grade));
          }
        }
      }
    }
    return forms;
  }

  /** Returns the first word that has at least this many code points. */
  private int firstOfLength(int length) {
    int low = 0;
    for (int high = lengths.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (lengths[middle] < length) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
