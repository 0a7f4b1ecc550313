package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.dictionary.HeapPostings;
import org.gramsieve.search.dictionary.PieceIndex;
import org.gramsieve.search.dictionary.SortedTerms;
import org.gramsieve.search.dictionary.TermTrie;
import org.gramsieve.search.forms.FormRanges;
import org.gramsieve.search.forms.HeapLookup;
import org.jspecify.annotations.Nullable;

/** The forms that a field's readings have among one segment's postings on the heap. Immutable. */
final class HeapWays {
  /** What a {@link HeapWay} is made of. */
  private record Plan(HeapSlot[] slots, int level) {}

  private final HeapPostings postings;
  private final Levels levels;
  private final int maxDoc;
  private final int words;
  private final Map<List<Reading.Slot>, List<Plan>> plans = new HashMap<>();

  private HeapWays(HeapPostings postings, Levels levels, int maxDoc, int words) {
    this.words = words;
    this.postings = postings;
    this.levels = levels;
    this.maxDoc = maxDoc;
  }

  /** Looks all readings up, or returns null if not all that it takes is on the heap. */
  static @Nullable HeapWays lookUp(FieldSearch field, LeafReaderContext context, Levels levels)
      throws IOException {
    Checkpoint checkpoint = field.checkpoint();
    HeapLookup lookup =
        new HeapLookup(context, field.name, field.words.field().store(), checkpoint);
    // The postings are of no use without these, and must not take their room.
    boolean findsForms = lookup.part(TermTrie.KIND) != null && lookup.part(PieceIndex.KIND) != null;
    HeapPostings postings = findsForms ? lookup.part(HeapPostings.KIND) : null;
    if (postings == null) {
      return null;
    }
    HeapWays ways =
        new HeapWays(
            postings,
            levels,
            context.reader().maxDoc(),
            Math.max(1, field.words.words().words().size()));
    for (Reading reading : field.words.words().readings()) {
      if (reading.firstWord() < reading.endWord() && !ways.plans.containsKey(reading.slots())) {
        List<FormRanges> forms = formsOf(reading.slots(), lookup);
        if (forms == null) {
          return null;
        }
        ways.plans.put(reading.slots(), ways.plan(reading, forms, lookup, checkpoint));
      }
    }
    return ways;
  }

  /** Returns the forms of each slot; none at all if one has none, and null if it cannot tell. */
  private static @Nullable List<FormRanges> formsOf(List<Reading.Slot> slots, HeapLookup lookup)
      throws IOException {
    FormRanges[] forms = new FormRanges[slots.size()];
    // Slots without edits take least time, and most splits fail at one of them.
    for (boolean withEdits : new boolean[] {false, true}) {
      for (int slot = 0; slot < forms.length; slot++) {
        List<Spelling> spellings = slots.get(slot).spellings();
        if (forms[slot] == null && (withEdits || spellings.get(0).budget() == 0)) {
          forms[slot] = new FormRanges();
          for (Spelling spelling : spellings) {
            FormRanges more = lookup.formsOf(spelling);
            if (more == null) {
              return null;
            }
            forms[slot] = forms[slot].union(more);
          }
          if (forms[slot].size() == 0) {
            return List.of();
          }
        }
      }
    }
    return List.of(forms);
  }

  private List<Plan> plan(
      Reading reading, List<FormRanges> forms, HeapLookup lookup, Checkpoint checkpoint) {
    List<Plan> found = new ArrayList<>();
    if (forms.size() == 1) {
      Levels.Leveller leveller = levels.levellerOf(reading, checkpoint);
      byLevel(reading, forms.get(0), leveller, lookup.terms())
          .forEach(
              (level, some) ->
                  found.add(new Plan(new HeapSlot[] {new HeapSlot(postings, some, 0)}, level)));
    } else if (forms.size() > 1) {
      HeapSlot[] slots = new HeapSlot[forms.size()];
      int grade = 0;
      for (int slot = 0; slot < forms.size(); slot++) {
        slots[slot] = new HeapSlot(postings, forms.get(slot), reading.slots().get(slot).offset());
        grade += forms.get(slot).minGrade();
      }
      Arrays.sort(slots, Comparator.comparingLong(slot -> slot.docFreq));
      found.add(new Plan(slots, levels.of(grade, reading)));
    }
    return found;
  }

  private Map<Integer, FormRanges> byLevel(
      Reading reading, FormRanges forms, Levels.@Nullable Leveller leveller, SortedTerms terms) {
    Map<Integer, FormRanges> byLevel = new TreeMap<>();
    BytesRef spare = new BytesRef();
    for (int run = 0; run < forms.size(); run++) {
      int grade = forms.grade(run);
      boolean alike = leveller == null || Grades.edits(grade) == 0;
      for (int from = forms.from(run), to; from < forms.to(run); from = to) {
        to = alike ? forms.to(run) : from + 1;
        int level =
            alike || leveller == null
                ? levels.of(grade, reading)
                : leveller.levelOf(terms.get(from, spare), grade);
        byLevel.computeIfAbsent(level, absent -> new FormRanges()).add(from, to, 0);
      }
    }
    return byLevel;
  }

  /** Returns the ways for one thread. */
  Ways open(Checkpoint checkpoint) {
    HeapWay.Source source = new HeapWay.Source(postings, maxDoc, words, levels, checkpoint);
    return new Ways() {
      @Override
      public List<Way> of(Reading reading) {
        List<Way> ways = new ArrayList<>();
        for (Plan plan : plans.getOrDefault(reading.slots(), List.of())) {
          ways.add(new HeapWay(source, plan.slots(), plan.level(), reading));
        }
        return ways;
      }

      @Override
      public int docFreq(BytesRef term) {
        int ordinal = postings.terms().find(term);
        return ordinal < 0 ? 0 : postings.docFreq(ordinal, ordinal + 1);
      }
    };
  }
}
