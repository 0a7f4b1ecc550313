package org.gramsieve.search.terms;

import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.TermFolder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/** Folds one term after another, and shows it to a checker. It serves one thread. */
@Internal
public final class TermJudge {
  /** What a checkpoint is told for a term, apart from its bytes. */
  private static final int STEPS_PER_TERM = 32;

  final TermFolder folder;
  final Checkpoint checkpoint;
  private final TextMatcher.Checker checker;

  public TermJudge(TermField field, TextMatcher.Checker checker, Checkpoint checkpoint) {
    this.folder = new TermFolder(field.termFolding());
    this.checker = checker;
    this.checkpoint = checkpoint;
  }

  /** Returns the score of a term, which is 0 unless it matches. */
  public float score(BytesRef term) {
    checkpoint.spend(STEPS_PER_TERM + term.length);
    Slice folded = folder.fold(term.bytes, term.offset, term.offset + term.length);
    if (folded.to == 0) {
      return 0;
    }
    checker.reset();
    checker.check(folded);
    return checker.score();
  }
}
