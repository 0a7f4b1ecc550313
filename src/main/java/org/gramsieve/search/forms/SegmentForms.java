package org.gramsieve.search.forms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Reading.Slot;
import org.gramsieve.match.word.Spelling;

/** The forms that one segment has of a query's spellings. It is immutable. */
@Internal
public final class SegmentForms {
  public static final SegmentForms NONE = new SegmentForms();

  private final Map<Spelling, List<Form>> forms = new HashMap<>();

  private SegmentForms() {}

  public SegmentForms(List<Reading> readings, FormFinder.Lookup lookup) throws IOException {
    // One slot without forms rules a reading out, so the cheapest lookups go first: exact terms,
    // words with edits, and last the starts of words, which can have very many forms.
    List<Reading> possible = new ArrayList<>();
    for (Reading reading : readings) {
      if (lookUp(reading, Spelling::isExact, lookup)) {
        possible.add(reading);
      }
    }
    lookup.expect(possible);
    for (Reading reading : possible) {
      if (lookUp(reading, spelling -> !spelling.prefix(), lookup)) {
        lookUp(reading, spelling -> true, lookup);
      }
    }
  }

  /**
   * Looks up the slots of some kind, and returns whether all have forms. It begins with the
   * longest, as the longer half of a split word seldom has any.
   */
  private boolean lookUp(Reading reading, Predicate<Spelling> kind, FormFinder.Lookup lookup)
      throws IOException {
    List<Slot> slots = reading.slots();
    int longest = 0;
    for (int slot = 1; slot < slots.size(); slot++) {
      longest = length(slots.get(slot)) > length(slots.get(longest)) ? slot : longest;
    }
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get((longest + i) % slots.size());
      if (slot.spellings().stream().allMatch(kind) && !lookUp(slot, lookup)) {
        return false;
      }
    }
    return true;
  }

  private static int length(Slot slot) {
    return slot.spellings().get(0).term().length;
  }

  private boolean lookUp(Slot slot, FormFinder.Lookup lookup) throws IOException {
    for (Spelling spelling : slot.spellings()) {
      if (!forms.containsKey(spelling)) {
        forms.put(spelling, lookup.formsOf(spelling));
      }
    }
    return hasForms(slot);
  }

  private boolean hasForms(Slot slot) {
    for (Spelling spelling : slot.spellings()) {
      if (!forms.getOrDefault(spelling, List.of()).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether each slot of a reading has a form. */
  public boolean allows(Reading reading) {
    for (Slot slot : reading.slots()) {
      if (!hasForms(slot)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the lowest grade that the segment can give a reading which it allows. */
  public int minGrade(Reading reading) {
    int sum = 0;
    for (Slot slot : reading.slots()) {
      sum += of(slot.spellings()).stream().mapToInt(Form::grade).min().orElse(0);
    }
    return sum;
  }

  /**
   * Returns the forms of the slot with the fewest documents. A document that holds the reading has
   * one.
   */
  public List<Form> ofRarestSlot(Reading reading) {
    return reading.slots().stream()
        .map(slot -> of(slot.spellings()))
        .min(Comparator.comparingLong(Form::docFreq))
        .orElseThrow();
  }

  /** Returns the forms of any of these spellings, each term once and with its lowest grade. */
  public List<Form> of(Collection<Spelling> spellings) {
    List<Form> all = List.of();
    for (Spelling spelling : spellings) {
      List<Form> more = forms.getOrDefault(spelling, List.of());
      all = all.isEmpty() ? more : more.isEmpty() ? all : merge(all, more);
    }
    return all;
  }

  private static List<Form> merge(List<Form> first, List<Form> second) {
    List<Form> both = new ArrayList<>(first.size() + second.size());
    int next = 0;
    for (Form form : first) {
      BytesRef term = form.term();
      while (next < second.size() && second.get(next).term().compareTo(term) < 0) {
        both.add(second.get(next++));
      }
      Form twin =
          next < second.size() && second.get(next).term().equals(term) ? second.get(next++) : form;
      both.add(twin.grade() < form.grade() ? twin : form);
    }
    both.addAll(second.subList(next, second.size()));
    return both;
  }

  /** Returns each term that is a form of anything. */
  public Collection<Form> all() {
    Map<BytesRef, Form> distinct = new HashMap<>();
    forms.values().forEach(some -> some.forEach(form -> distinct.putIfAbsent(form.term(), form)));
    return distinct.values();
  }
}
