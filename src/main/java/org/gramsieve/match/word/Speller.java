package org.gramsieve.match.word;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Unicode;

/** The rules of one query in one field, by which a term gets its edits. It is immutable. */
@Internal
public final class Speller {
  private final int maxEdits;
  private final TypoRules rules;
  private final WordSet.Terms exactWords;
  private final WordSet.Terms knownWords;

  public Speller(int maxEdits, TypoRules rules, Analyzer analyzer, String field) {
    this.maxEdits = maxEdits;
    this.rules = rules;
    this.exactWords = rules.exactWords().termsOf(analyzer, field);
    this.knownWords = rules.knownWords().termsOf(analyzer, field);
  }

  boolean splitsAndJoins() {
    return maxEdits > 0;
  }

  int exactStart() {
    return rules.exactStart();
  }

  boolean isExactWord(BytesRef term) {
    return exactWords.contains(term);
  }

  boolean isKnown(BytesRef term) {
    return knownWords.contains(term);
  }

  /** Returns the most edits of a word that was typed. */
  int budget(BytesRef term) {
    int[] codePoints = Spelling.decode(term);
    for (int codePoint : codePoints) {
      if (Unicode.isDigit(codePoint)) {
        return 0;
      }
    }
    return Spelling.isText(term) && !isExactWord(term)
        ? Math.min(maxEdits, rules.editsFor(codePoints.length))
        : 0;
  }

  /** Returns a spelling under the rules. The caller must see to it that an exact one may count. */
  Spelling spell(BytesRef term, int budget, boolean prefix, int baseGrade) {
    return spellFrom(0, term, budget, prefix, baseGrade);
  }

  /** As {@link #spell}, for the rest of a word after some code points. */
  Spelling spellFrom(int skipped, BytesRef term, int budget, boolean prefix, int baseGrade) {
    Spelling spelling = new Spelling(term, budget, prefix, baseGrade);
    if (spelling.isExact() || Grades.edits(spelling.maxGrade()) == 0) {
      return spelling;
    }
    int exactStart =
        budget == 0 ? 0 : Math.min(Math.max(0, exactStart() - skipped), Spelling.length(term));
    return spelling.with(new Spelling.Limits(exactStart, List.of(), knownWords));
  }
}
