package org.gramsieve.search.suggest;

import java.util.List;
import java.util.Locale;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.search.words.FieldWords;
import org.jspecify.annotations.Nullable;

/**
 * A suggested text up to some word.
 *
 * @param before the text without its last choice, or null if this is the empty text
 * @param last what stands for the words from the end of that on; null for one that the index lacks
 * @param count about how many documents have the last choice with what is before it
 * @param chance the logarithm of its chance
 */
record Draft(
    @Nullable Draft before,
    int endWord,
    @Nullable Choice last,
    int edits,
    double count,
    double chance) {
  static final Draft EMPTY = new Draft(null, 0, null, 0, 0, 0);

  /** Returns this text with one more choice, which has this chance but for its edits. */
  Draft with(int end, @Nullable Choice choice, double docs, double share) {
    int more = choice == null ? 0 : Grades.edits(choice.grade);
    return new Draft(
        this, end, choice, edits + more, docs, chance + Math.log(share) + more * Choices.EDIT);
  }

  /** Returns how many of its words the index lacks. */
  int unknownWords() {
    int count = 0;
    for (Draft draft = this; draft.before != null; draft = draft.before) {
      count += draft.last == null ? 1 : 0;
    }
    return count;
  }

  /** Returns the typed text with the replacements, each in the case of what it replaces. */
  String write(FieldWords field) {
    List<QueryWords.Word> words = field.words().words();
    StringBuilder text = new StringBuilder(field.text());
    int limit = text.length();
    for (Draft draft = this; draft.before != null; draft = draft.before) {
      if (draft.last != null && draft.last.grade > 0) {
        int end = Math.min(limit, words.get(draft.endWord - 1).end());
        limit = Math.min(end, words.get(draft.before.endWord).start());
        text.replace(limit, end, inCaseOf(text.substring(limit, end), draft.last.text()));
      }
    }
    return text.toString();
  }

  private static String inCaseOf(String typed, String term) {
    if (typed.isEmpty()
        || term.isEmpty()
        || !Character.isUpperCase(typed.codePointAt(0))
        || term.codePoints().anyMatch(Character::isUpperCase)) {
      return term;
    }
    boolean isAllCapitals =
        typed.codePointCount(0, typed.length()) > 1
            && typed.codePoints().noneMatch(Character::isLowerCase);
    int capitals = isAllCapitals ? term.length() : term.offsetByCodePoints(0, 1);
    return term.substring(0, capitals).toUpperCase(Locale.ROOT) + term.substring(capitals);
  }
}
