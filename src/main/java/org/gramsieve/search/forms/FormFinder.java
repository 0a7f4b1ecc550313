package org.gramsieve.search.forms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.lucene.index.LeafReaderContext;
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
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.dictionary.DictionaryStore;
import org.jspecify.annotations.Nullable;

/**
 * Finds the forms of spellings in the dictionaries of one field, for one query. Whichever filter
 * picks the terms, a {@link FormChecker} has the last word, so all ways give the same forms.
 *
 * <p>The filter is the segment's {@linkplain HeapLookup dictionary on the heap} if that is loaded.
 * On disk it is Lucene's Levenshtein automaton. That stops at two edits, and takes time and memory
 * for each word, so for more edits, many words or few terms there is one {@link TermScan}.
 */
@Internal
public final class FormFinder {
  /** Checking this many terms takes about as long as building an automaton. */
  private static final int MAX_TERMS_TO_SCAN = 1 << 12;

  /** The most words that get automata, which are kept for all segments at up to 200 kB each. */
  private static final int MAX_AUTOMATA = 24;

  /** The code points of a word's start for which its automaton is made, to bound its size. */
  private static final int MAX_AUTOMATON_LENGTH = 16;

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
    private final Terms terms;
    private final TermsEnum seeker;
    private final HeapLookup heap;
    private final Checkpoint checkpoint;
    private final boolean hasFewTerms;
    private List<Reading> expected = List.of();
    private @Nullable Map<Spelling, List<Form>> scanned;

    public Lookup(LeafReaderContext context, Terms terms, Checkpoint checkpoint)
        throws IOException {
      this.terms = terms;
      this.seeker = terms.iterator();
      this.hasFewTerms = terms.size() >= 0 && terms.size() <= MAX_TERMS_TO_SCAN;
      this.heap = new HeapLookup(context, field, store, checkpoint);
      this.checkpoint = checkpoint;
    }

    /**
     * Says whose spellings may be asked for, so that one pass over the terms can serve them all.
     */
    public void expect(List<Reading> readings) {
      expected = readings;
    }

    /** Returns the forms in the order of their terms. */
    public List<Form> formsOf(Spelling spelling) throws IOException {
      List<Form> forms = new ArrayList<>();
      if (spelling.isExact()) {
        checkpoint.spend(500);
        if (seeker.seekExact(spelling.term())) {
          forms.add(Form.at(seeker, spelling.baseGrade()));
        }
      } else if (spelling.budget() == 0 && spelling.prefix()) {
        walkRange(spelling, forms);
      } else {
        FormRanges ranges = heap.formsOf(spelling);
        if (ranges != null) {
          seek(ranges, forms);
        } else if (scanned().containsKey(spelling)) {
          return scanned().getOrDefault(spelling, forms);
        } else {
          walk(spelling, forms);
        }
      }
      return forms;
    }

    /** Goes to each term on disk, for its postings, and since this reader may hide it. */
    private void seek(FormRanges ranges, List<Form> forms) throws IOException {
      BytesRef term = new BytesRef();
      for (int run = 0; run < ranges.size(); run++) {
        boolean found = false;
        for (int ordinal = ranges.from(run); ordinal < ranges.to(run); ordinal++) {
          checkpoint.spend(found ? 100 : 500);
          heap.terms().get(ordinal, term);
          found = (found && term.equals(seeker.next())) || seeker.seekExact(term);
          if (found) {
            forms.add(Form.at(seeker, ranges.grade(run)));
          }
        }
      }
    }

    private void walkRange(Spelling spelling, List<Form> forms) throws IOException {
      FormChecker checker = new FormChecker(spelling, checkpoint);
      TermsEnum range = terms.iterator();
      BytesRef term =
          range.seekCeil(spelling.term()) == TermsEnum.SeekStatus.END ? null : range.term();
      BytesRef highest = spelling.highestStart();
      while (term != null
          && (term.compareTo(highest) < 0 || StringHelper.startsWith(term, highest))) {
        int grade = checker.grade(term);
        if (grade != Grades.NONE) {
          forms.add(Form.at(range, grade));
        }
        term = range.next();
      }
    }

    /** Returns the forms of all finished words, if one pass is the way to find them. */
    private Map<Spelling, List<Form>> scanned() throws IOException {
      if (scanned == null) {
        Set<Spelling> words =
            expected.stream()
                .flatMap(reading -> reading.slots().stream())
                .flatMap(slot -> slot.spellings().stream())
                .filter(spelling -> !spelling.isExact() && !spelling.prefix())
                .collect(Collectors.toSet());
        boolean pays = words.size() > MAX_AUTOMATA || words.stream().anyMatch(this::needsScan);
        scanned = pays ? new TermScan(words, checkpoint).run(terms.iterator()) : Map.of();
      }
      return scanned;
    }

    private boolean needsScan(Spelling spelling) {
      return hasFewTerms
          || spelling.inside()
          || spelling.budget() > LevenshteinAutomata.MAXIMUM_SUPPORTED_DISTANCE;
    }

    private void walk(Spelling spelling, List<Form> forms) throws IOException {
      boolean scan = needsScan(spelling);
      checkpoint.spend(scan ? 0 : 1_000_000);
      TermsEnum candidates = scan ? terms.iterator() : automatonOf(spelling).getTermsEnum(terms);
      FormChecker checker = new FormChecker(spelling, checkpoint);
      for (BytesRef term = candidates.next(); term != null; term = candidates.next()) {
        int grade = checker.grade(term);
        if (grade != Grades.NONE) {
          forms.add(Form.at(candidates, grade));
        }
      }
    }
  }

  private CompiledAutomaton automatonOf(Spelling spelling) {
    return automata.size() < 2 * MAX_AUTOMATA || automata.containsKey(spelling)
        ? automata.computeIfAbsent(spelling, FormFinder::automaton)
        : automaton(spelling);
  }

  /** A term that is near a word has a start that is as near to any start of the word. */
  private static CompiledAutomaton automaton(Spelling spelling) {
    int[] word = spelling.codePoints();
    int[] start = Arrays.copyOf(word, Math.min(word.length, MAX_AUTOMATON_LENGTH));
    Automaton near =
        new LevenshteinAutomata(start, Character.MAX_CODE_POINT, true)
            .toAutomaton(spelling.budget());
    return spelling.prefix() || start.length < word.length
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
