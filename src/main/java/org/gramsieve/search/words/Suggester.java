package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.forms.Form;
import org.jspecify.annotations.Nullable;

/**
 * Proposes corrected texts, by the model of a noisy channel: a text is as likely as the index makes
 * it, times the chance of the edits that lead from it to what was typed. A word's share of the
 * documents stands for its chance, taken mostly among those that have the word before it. A beam
 * search from left to right keeps the best texts.
 */
@Internal
public final class Suggester {
  /** The logarithm of the chance of one given edit, which is taken as one in a thousand. */
  private static final double EDIT = Math.log(1e-3);

  /** Texts that are this much less likely than the best one are left out. */
  private static final double MAX_LOSS = Math.log(100);

  /** The part of a word's chance that depends on the word before it. */
  private static final double CONTEXT = 0.9;

  /** The most forms of one word whose documents are counted, unless more texts are wanted. */
  private static final int MAX_CHOICES = 6;

  /**
   * A way to read some words of the query.
   *
   * @param replacement what to write in their place, or null to leave them as they are
   * @param documents finds those that have it; null for a word that the index lacks
   */
  private record Choice(
      int endWord, @Nullable String replacement, int edits, @Nullable Query documents, int count) {}

  /** A text up to some word, and the logarithm of its chance. */
  private record Draft(
      @Nullable Draft before, int firstWord, Choice last, int edits, double chance) {}

  private final FieldWords field;
  private final IndexSearcher searcher;
  private final FieldSearch search;
  private final int wanted;
  private final Map<List<Query>, Integer> together = new HashMap<>();

  private Suggester(FieldWords field, IndexReader reader, int wanted) {
    this.field = field;
    this.searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    this.search = new FieldSearch(field, searcher, false, Checkpoint::never);
    this.wanted = wanted;
  }

  /** Returns up to this many texts that are likelier than the typed one, the likeliest first. */
  public static List<String> suggest(FieldWords field, IndexReader reader, int wanted)
      throws IOException {
    return field.words().words().isEmpty() ? List.of() : new Suggester(field, reader, wanted).run();
  }

  private List<String> run() throws IOException {
    int wordCount = field.words().words().size();
    List<List<Draft>> upTo = new ArrayList<>();
    for (int word = 0; word <= wordCount; word++) {
      upTo.add(new ArrayList<>());
    }
    for (int word = 0; word < wordCount; word++) {
      List<Draft> drafts = best(upTo.get(word));
      for (Choice choice : choicesAt(word)) {
        for (int i = 0; i < (word == 0 ? 1 : drafts.size()); i++) {
          upTo.get(choice.endWord()).add(extend(word == 0 ? null : drafts.get(i), word, choice));
        }
      }
    }
    List<Draft> texts = best(upTo.get(wordCount));
    return texts.stream()
        .takeWhile(text -> text.edits() > 0 && text.chance() >= texts.get(0).chance() - MAX_LOSS)
        .map(this::write)
        .distinct()
        .limit(wanted)
        .toList();
  }

  private List<Draft> best(List<Draft> drafts) {
    return drafts.stream()
        .sorted(Comparator.comparingDouble(Draft::chance).reversed())
        .limit(4L * Math.max(wanted, MAX_CHOICES))
        .toList();
  }

  private Draft extend(@Nullable Draft before, int word, Choice choice) throws IOException {
    double docs = Math.max(1, searcher.getIndexReader().numDocs());
    double share = choice.count() / docs;
    Query documents = choice.documents();
    Query documentsBefore = before == null ? null : before.last().documents();
    if (documents == null) {
      share = Math.exp(3 * EDIT) / docs; // less likely than any form
    } else if (before != null && documentsBefore != null) {
      share =
          CONTEXT * countBoth(documentsBefore, documents) / before.last().count()
              + (1 - CONTEXT) * share;
    }
    double chance = Math.log(share) + choice.edits() * EDIT;
    return before == null
        ? new Draft(null, word, choice, choice.edits(), chance)
        : new Draft(
            before, word, choice, before.edits() + choice.edits(), before.chance() + chance);
  }

  private int countBoth(Query first, Query second) throws IOException {
    Integer count = together.get(List.of(first, second));
    if (count == null) {
      count =
          searcher.count(
              new BooleanQuery.Builder()
                  .add(first, Occur.FILTER)
                  .add(second, Occur.FILTER)
                  .build());
      together.put(List.of(first, second), count);
    }
    return count;
  }

  private List<Choice> choicesAt(int word) throws IOException {
    List<Choice> choices = new ArrayList<>();
    for (Reading reading : field.words().words().get(word).readings()) {
      if (reading.firstWord() == word && reading.slots().size() == 1) {
        addForms(reading, choices);
      } else if (reading.firstWord() == word) {
        addSequence(reading, choices);
      }
    }
    if (choices.stream().noneMatch(choice -> choice.edits() == 0 && choice.endWord() == word + 1)) {
      choices.add(new Choice(word + 1, null, 0, null, 0));
    }
    return choices;
  }

  private void addForms(Reading reading, List<Choice> choices) throws IOException {
    Map<BytesRef, Integer> edits = new HashMap<>();
    Map<BytesRef, Long> docFreqs = new HashMap<>();
    for (LeafReaderContext context : searcher.getTopReaderContext().leaves()) {
      for (Form form : search.formsIn(context).of(reading.slots().get(0).spellings())) {
        edits.put(form.term(), Grades.edits(form.grade()));
        docFreqs.merge(form.term(), (long) form.docFreq(), Long::sum);
      }
    }
    List<BytesRef> likeliest = new ArrayList<>(edits.keySet());
    likeliest.sort(
        Comparator.<BytesRef>comparingDouble(
                term ->
                    -Math.log((double) docFreqs.getOrDefault(term, 1L))
                        - edits.getOrDefault(term, 0) * EDIT)
            .thenComparing(Comparator.naturalOrder()));
    int limit = choices.size() + Math.max(wanted, MAX_CHOICES);
    for (BytesRef term : likeliest) {
      int distance = edits.getOrDefault(term, 0);
      if (choices.size() < limit || distance == 0) {
        add(
            reading,
            Term.toString(term),
            distance,
            new TermQuery(new Term(search.name, term)),
            choices);
      }
    }
  }

  /** Adds a split word, or a synonym of several words as it is spelt. */
  private void addSequence(Reading reading, List<Choice> choices) throws IOException {
    boolean possible = false;
    for (LeafReaderContext context : searcher.getTopReaderContext().leaves()) {
      Terms terms = context.reader().terms(search.name);
      possible |= terms != null && terms.hasPositions() && search.formsIn(context).allows(reading);
    }
    if (possible) {
      PhraseQuery.Builder phrase = new PhraseQuery.Builder();
      List<String> parts = new ArrayList<>();
      for (Reading.Slot slot : reading.slots()) {
        BytesRef term = slot.spellings().get(0).term();
        phrase.add(new Term(search.name, term), slot.offset());
        parts.add(Term.toString(term));
      }
      add(
          reading,
          String.join(" ", parts),
          Grades.edits(reading.minGrade()),
          phrase.build(),
          choices);
    }
  }

  /** Adds a choice, unless only deleted documents have it. */
  private void add(Reading reading, String text, int edits, Query documents, List<Choice> choices)
      throws IOException {
    int count = searcher.count(documents);
    if (count > 0) {
      choices.add(new Choice(reading.endWord(), edits == 0 ? null : text, edits, documents, count));
    }
  }

  /** Returns the typed text with a draft's replacements, each in the case of what it replaces. */
  private String write(Draft whole) {
    StringBuilder text = new StringBuilder(field.text());
    int limit = text.length();
    for (Draft draft = whole; draft != null; draft = draft.before()) {
      String replacement = draft.last().replacement();
      if (replacement != null) {
        int end = Math.min(limit, field.words().words().get(draft.last().endWord() - 1).end());
        limit = Math.min(end, field.words().words().get(draft.firstWord()).start());
        text.replace(limit, end, inCaseOf(text.substring(limit, end), replacement));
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
    int capitals =
        typed.codePoints().anyMatch(Character::isLowerCase)
            ? term.offsetByCodePoints(0, 1)
            : term.length();
    return term.substring(0, capitals).toUpperCase(Locale.ROOT) + term.substring(capitals);
  }
}
