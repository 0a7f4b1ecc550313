package org.gramsieve.search.forms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.Transition;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.FormChecker;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.PieceIndex;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.dictionary.DictionaryStore;
import org.jspecify.annotations.Nullable;

/**
 * Finds the forms of spellings in the dictionaries of one field, for one query. Whichever filter
 * picks the terms, a {@link FormChecker} has the last word, so all ways give the same forms.
 *
 * <p>The filter is the segment's {@link PieceIndex} if that is on the heap. Otherwise, and for a
 * prefix, it is Lucene's Levenshtein automaton on the dictionary on disk. That stops at two edits,
 * and with more, each term is checked.
 */
@Internal
public final class FormFinder {
  /** The steps of loading that one query does, over all segments: a few milliseconds. */
  private static final int LOADING_STEPS = 1 << 15;

  /** The steps that even the smallest segment gets, so that a new one is soon loaded. */
  private static final int MIN_LOADING_STEPS = 1 << 11;

  /** Checking this many terms takes about as long as building an automaton. */
  private static final int MAX_TERMS_TO_SCAN = 1 << 12;

  /** The code points of the longest word that gets an automaton, whose size grows with it. */
  private static final int MAX_AUTOMATON_LENGTH = 64;

  private final String field;
  private final DictionaryStore store;
  private final Map<Spelling, CompiledAutomaton> automata = new ConcurrentHashMap<>();

  public FormFinder(String field, DictionaryStore store) {
    this.field = field;
    this.store = store;
  }

  /** Looks spellings up in one segment, on one thread. */
  @Internal
  public final class Lookup {
    private final LeafReaderContext context;
    private final Terms terms;
    private final TermsEnum seeker;
    private final Checkpoint checkpoint;
    private boolean sieveAsked;
    private @Nullable PieceIndex sieve;

    public Lookup(LeafReaderContext context, Terms terms, Checkpoint checkpoint)
        throws IOException {
      this.context = context;
      this.terms = terms;
      this.seeker = terms.iterator();
      this.checkpoint = checkpoint;
    }

    /** Returns the forms in the order of their terms. */
    public List<Form> formsOf(Spelling spelling) throws IOException {
      List<Form> forms = new ArrayList<>();
      if (spelling.isExact()) {
        seek(spelling.term(), spelling.baseGrade(), forms);
      } else if (spelling.budget() == 0) {
        walkRange(spelling, forms);
      } else if (spelling.prefix() || !sift(spelling, forms)) {
        walk(spelling, forms);
      }
      return forms;
    }

    private void seek(BytesRef term, int grade, List<Form> forms) throws IOException {
      checkpoint.spend(500);
      if (seeker.seekExact(term)) {
        forms.add(Form.at(seeker, grade));
      }
    }

    /** Finds the forms by the sieve, and returns false if there is none. */
    private boolean sift(Spelling spelling, List<Form> forms) throws IOException {
      if (!sieveAsked) {
        sieveAsked = true;
        int allDocs = ReaderUtil.getTopLevelContext(context).reader().maxDoc();
        long share = (long) LOADING_STEPS * context.reader().maxDoc() / Math.max(1, allDocs);
        sieve =
            store.sieve(context.reader(), field, (int) Math.max(MIN_LOADING_STEPS, share), false);
      }
      if (sieve == null) {
        return false;
      }
      for (PieceIndex.Found found : sieve.formsOf(spelling, checkpoint)) {
        seek(found.term(), found.grade(), forms);
      }
      return true;
    }

    private void walkRange(Spelling spelling, List<Form> forms) throws IOException {
      FormChecker checker = new FormChecker(spelling, checkpoint);
      TermsEnum range = terms.iterator();
      BytesRef term =
          range.seekCeil(spelling.term()) == TermsEnum.SeekStatus.END ? null : range.term();
      for (; term != null && StringHelper.startsWith(term, spelling.term()); term = range.next()) {
        forms.add(Form.at(range, checker.grade(term)));
      }
    }

    private void walk(Spelling spelling, List<Form> forms) throws IOException {
      boolean scan =
          (terms.size() >= 0 && terms.size() <= MAX_TERMS_TO_SCAN)
              || spelling.budget() > LevenshteinAutomata.MAXIMUM_SUPPORTED_DISTANCE
              || spelling.codePoints().length > MAX_AUTOMATON_LENGTH;
      checkpoint.spend(scan ? 0 : 1_000_000);
      TermsEnum candidates =
          scan
              ? terms.iterator()
              : automata.computeIfAbsent(spelling, FormFinder::automaton).getTermsEnum(terms);
      FormChecker checker = new FormChecker(spelling, checkpoint);
      for (BytesRef term = candidates.next(); term != null; term = candidates.next()) {
        int grade = checker.grade(term);
        if (grade != Grades.NONE) {
          forms.add(Form.at(candidates, grade));
        }
      }
    }
  }

  private static CompiledAutomaton automaton(Spelling spelling) {
    Automaton near =
        new LevenshteinAutomata(spelling.codePoints(), Character.MAX_CODE_POINT, true)
            .toAutomaton(spelling.budget());
    return spelling.prefix()
        ? new CompiledAutomaton(withAnyEnding(near), /* finite= */ false, /* simplify= */ false)
        : new CompiledAutomaton(near, /* finite= */ true, /* simplify= */ false);
  }

  /** Returns a copy that, once it accepts, accepts whatever follows. It stays deterministic. */
  private static Automaton withAnyEnding(Automaton whole) {
    Automaton.Builder copy = new Automaton.Builder();
    for (int state = 0; state < whole.getNumStates(); state++) {
      copy.createState();
    }
    int accepted = copy.createState();
    copy.setAccept(accepted, true);
    copy.addTransition(accepted, accepted, 0, Character.MAX_CODE_POINT);
    Transition step = new Transition();
    for (int state = 0; state < whole.getNumStates(); state++) {
      for (int left = whole.initTransition(state, step); left > 0; left--) {
        whole.getNextTransition(step);
        copy.addTransition(
            state, whole.isAccept(step.dest) ? accepted : step.dest, step.min, step.max);
      }
    }
    return Operations.removeDeadStates(copy.finish());
  }
}
