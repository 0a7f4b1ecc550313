package org.gramsieve.search.suggest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.forms.SegmentForms;
import org.gramsieve.search.suggest.FormCounts.Count;
import org.gramsieve.search.words.FieldSearch;
import org.gramsieve.search.words.FieldWords;

/** Finds what an index offers for each reading of a text. Repeats of a word share the answer. */
final class Choices {
  /** The logarithm of the chance of one given edit, which is taken as one in a thousand. */
  static final double EDIT = Math.log(1e-3);

  private final FieldSearch search;
  private final IndexSearcher searcher;
  private final Checkpoint checkpoint;
  private final int maxSample;
  private final Map<List<Reading.Slot>, FormCounts> forms = new HashMap<>();
  private final Set<List<Reading.Slot>> sequences = new HashSet<>();
  private final Map<List<Reading.Slot>, List<Choice>> known = new HashMap<>();
  private boolean hasPositions = true;

  /**
   * Looks the text's words up.
   *
   * @param maxSample the most documents by which a choice is known
   */
  Choices(FieldWords field, IndexReader reader, int maxSample, Checkpoint checkpoint)
      throws IOException {
    this.searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    this.search = new FieldSearch(field, searcher, false, () -> checkpoint);
    this.checkpoint = checkpoint;
    this.maxSample = maxSample;
    List<Reading> readings = field.words().readings();
    for (Reading reading : readings) {
      if (reading.slots().size() == 1) {
        forms.putIfAbsent(reading.slots(), counter(reading, new int[0]));
      }
    }
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Terms terms = leaf.reader().terms(search.name);
      if (terms != null) {
        hasPositions &= terms.hasPositions();
        SegmentForms segment = search.formsIn(leaf);
        for (FormCounts counts : forms.values()) {
          counts.add(leaf, terms, segment);
        }
        readings.stream()
            .filter(reading -> reading.slots().size() > 1 && segment.allows(reading))
            .forEach(reading -> sequences.add(reading.slots()));
      }
    }
  }

  private FormCounts counter(Reading reading, int[] given) {
    return new FormCounts(reading.slots().get(0).spellings(), given, checkpoint);
  }

  /** Returns all forms of a reading of one slot. */
  Collection<Count> formsOf(Reading reading) {
    FormCounts counts = forms.get(reading.slots());
    return counts == null ? List.of() : counts.all();
  }

  /** Returns the same, with how many of some documents have each. */
  Collection<Count> formsOf(Reading reading, int[] given) throws IOException {
    FormCounts counts = counter(reading, given);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      counts.add(leaf, Terms.getTerms(leaf.reader(), search.name), search.formsIn(leaf));
    }
    return counts.all();
  }

  /** Returns forms by their chance, of which this gives all but that of their edits. */
  static List<Count> likeliestFirst(Collection<Count> forms, ToDoubleFunction<Count> share) {
    record Weighed(Count form, double chance) {}
    return forms.stream()
        .map(
            form ->
                new Weighed(
                    form, Math.log(share.applyAsDouble(form)) + Grades.edits(form.grade()) * EDIT))
        .sorted(
            Comparator.comparingDouble(Weighed::chance)
                .reversed()
                .thenComparing(one -> one.form().term()))
        .map(Weighed::form)
        .toList();
  }

  /** Returns a reading's likeliest choices, up to a number, and any that is as it was typed. */
  List<Choice> of(Reading reading, int wanted) throws IOException {
    List<Choice> choices = known.get(reading.slots());
    if (choices == null) {
      choices = new ArrayList<>();
      for (Count form : likeliestFirst(formsOf(reading), Count::docs)) {
        if (choices.size() < wanted || form.grade() == 0) {
          choices.add(of(form).counted(maxSample));
        }
      }
      if (hasPositions && sequences.contains(reading.slots())) {
        choices.add(sequence(reading).counted(maxSample));
      }
      choices.removeIf(choice -> choice.count() == 0);
      known.put(reading.slots(), choices);
    }
    return choices;
  }

  /** Returns a form as a choice that is not yet counted. */
  Choice of(Count form) throws IOException {
    return new Choice(
        new PhraseQuery(search.name, form.term()), form.grade(), searcher, checkpoint);
  }

  /** Returns a split word, or a synonym of several words as it is spelt. */
  private Choice sequence(Reading reading) throws IOException {
    PhraseQuery.Builder phrase = new PhraseQuery.Builder();
    for (Reading.Slot slot : reading.slots()) {
      phrase.add(new Term(search.name, slot.spellings().get(0).term()), slot.offset());
    }
    return new Choice(phrase.build(), reading.minGrade(), searcher, checkpoint);
  }

  /**
   * Returns how many of some documents have a form after a choice, with this many words between.
   */
  int countFollowing(Choice before, int gap, Count form, int[] given) throws IOException {
    if (!hasPositions) {
      return 0;
    }
    PhraseQuery pair =
        new PhraseQuery.Builder()
            .add(before.lastTerm(), 0)
            .add(new Term(search.name, form.term()), 1 + gap)
            .build();
    return new Choice(pair, form.grade(), searcher, checkpoint).among(given).length;
  }
}
