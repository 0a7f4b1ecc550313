package org.gramsieve.search.suggest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.words.FieldWords;
import org.gramsieve.search.words.QueryText;
import org.gramsieve.search.words.WordOptions;
import org.jspecify.annotations.Nullable;

/**
 * Proposes corrected and finished texts, by the model of a noisy channel: a text is as likely as
 * the index makes it, times the chance of the edits that lead from it to what was typed. A word's
 * share of the documents stands for its chance, taken mostly among those that have the word before
 * it. A beam search from left to right keeps the best texts.
 *
 * <p>The more words there are, the smaller are the samples by which two {@linkplain Choice choices}
 * are compared, so the time is about that of reading the words' postings once.
 */
@Internal
public final class Suggester {
  /** The part of a word's chance that depends on the word before it. */
  private static final double CONTEXT = 0.9;

  /** The forms of one word that are tried, unless more texts are wanted and the words are few. */
  private static final int MIN_CHOICES = 6;

  /** The most forms of all words together, unless that leaves a word fewer than the least. */
  private static final int MAX_CHOICES = 200;

  /** About how many documents are looked up for all pairs of choices: less than a second. */
  private static final int MAX_PROBES = 1 << 23;

  /** The most readings of the earlier words for which endings are sought. */
  private static final int MAX_TEXTS_TO_FINISH = 3;

  /** None are sought for a reading that is this much less likely than the best. */
  private static final double MAX_LOSS_TO_FINISH = Math.log(100);

  /** What {@code Suggestion} is made of. */
  @Internal
  public record Proposal(String text, int edits, long count, double score) {}

  private final FieldWords field;
  private final List<QueryWords.Word> words;
  private final int wanted;
  private final int choicesPerWord;
  private final boolean isUnfinished;
  private final double docs;
  private final Choices choices;
  private final Checkpoint checkpoint;
  private final Map<List<Choice>, Double> together = new HashMap<>();

  private Suggester(
      FieldWords field, IndexReader reader, int wanted, boolean isUnfinished, Checkpoint checkpoint)
      throws IOException {
    this.field = field;
    this.words = field.words().words();
    this.wanted = wanted;
    int count = Math.max(1, words.size());
    this.choicesPerWord = Math.max(MIN_CHOICES, Math.min(wanted, MAX_CHOICES / count));
    this.isUnfinished = isUnfinished;
    this.docs = Math.max(1, reader.numDocs());
    int sample = MAX_PROBES / (count * choicesPerWord * choicesPerWord);
    this.choices =
        new Choices(
            field,
            reader,
            isUnfinished ? Math.min(sample, Completer.MAX_CONTEXT) : sample,
            checkpoint);
    this.checkpoint = checkpoint;
  }

  /** Returns up to this many of the likeliest texts, of which the typed one may be one. */
  public static List<Proposal> correct(
      QueryText text, WordOptions options, IndexReader reader, int wanted, Checkpoint checkpoint)
      throws IOException {
    Suggester suggester = new Suggester(read(text, options), reader, wanted, false, checkpoint);
    return suggester.propose(suggester.wholeTexts());
  }

  /**
   * Returns up to this many of the likeliest texts whose last word the index has. That word is
   * unfinished if nothing follows it.
   */
  public static List<Proposal> complete(
      QueryText text, WordOptions options, IndexReader reader, int wanted, Checkpoint checkpoint)
      throws IOException {
    boolean isUnfinished =
        text.tokens().get(0).stream().anyMatch(token -> token.end() >= text.text().length());
    FieldWords field = read(text, isUnfinished ? options.withPrefix() : options);
    Suggester suggester = new Suggester(field, reader, wanted, isUnfinished, checkpoint);
    List<Draft> texts =
        suggester.best(suggester.wholeTexts().stream().filter(one -> one.last() != null).toList());
    // A word stays as it was typed only if the index offers nothing for it.
    int unknown = texts.isEmpty() ? 0 : texts.get(0).unknownWords();
    return suggester.propose(texts.stream().filter(one -> one.unknownWords() <= unknown).toList());
  }

  /**
   * Returns all forms of one word, in no order.
   *
   * @throws IllegalArgumentException if the text has several words
   */
  public static List<Proposal> forms(
      QueryText text, WordOptions options, IndexReader reader, Checkpoint checkpoint)
      throws IOException {
    FieldWords field = read(text, options);
    if (field.words().words().size() > 1) {
      throw new IllegalArgumentException(
          Wording.quote(text.text())
              + " is "
              + field.words().words().size()
              + " words in field "
              + Wording.quote(field.field().name())
              + "; ask for the forms of one at a time");
    }
    Choices choices = new Choices(field, reader, 0, checkpoint);
    return field.words().readings().stream()
        .flatMap(reading -> choices.formsOf(reading).stream())
        .map(
            form -> {
              int edits = Grades.edits(form.grade());
              double score = Math.log(form.docs()) + edits * Choices.EDIT;
              return new Proposal(Term.toString(form.term()), edits, form.docs(), score);
            })
        .toList();
  }

  private static FieldWords read(QueryText text, WordOptions options) {
    return text.read(options).get(0);
  }

  private List<Proposal> propose(List<Draft> drafts) {
    List<Proposal> proposals = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Draft draft : best(drafts)) {
      checkpoint.spend(field.text().length());
      String text = draft.write(field);
      if (seen.add(text)) {
        proposals.add(
            new Proposal(
                text, draft.edits(), Math.round(draft.count()), draft.chance() + Math.log(docs)));
      }
      if (proposals.size() == wanted) {
        break;
      }
    }
    return proposals;
  }

  private List<Draft> wholeTexts() throws IOException {
    Map<Integer, List<Draft>> upTo = new HashMap<>();
    for (int word = 0; word < words.size(); word++) {
      List<Draft> drafts =
          word == 0 ? List.of(Draft.EMPTY) : best(upTo.getOrDefault(word, List.of()));
      upTo.remove(word);
      for (Draft longer : extend(drafts, word)) {
        upTo.computeIfAbsent(longer.endWord(), end -> new ArrayList<>()).add(longer);
      }
    }
    return upTo.getOrDefault(words.size(), List.of());
  }

  private List<Draft> best(List<Draft> drafts) {
    checkpoint.spend(100L * drafts.size());
    return drafts.stream()
        .sorted(Comparator.comparingDouble(Draft::chance).reversed())
        .limit(4L * Math.max(wanted, MIN_CHOICES))
        .toList();
  }

  /** Returns texts that end before a word, the best first, with each choice that starts at it. */
  private List<Draft> extend(List<Draft> drafts, int word) throws IOException {
    List<Draft> longer = new ArrayList<>();
    boolean isKnown = false;
    for (Reading reading : words.get(word).readings()) {
      if (reading.firstWord() != word) {
        continue;
      }
      if (isUnfinished && word == words.size() - 1 && reading.slots().size() == 1) {
        Completer completer = new Completer(choices, docs, wanted);
        for (Draft draft : drafts.subList(0, Math.min(drafts.size(), MAX_TEXTS_TO_FINISH))) {
          if (draft.chance() >= drafts.get(0).chance() - MAX_LOSS_TO_FINISH) {
            longer.addAll(completer.finish(draft, reading, words.get(word).gap()));
          }
        }
        continue;
      }
      for (Choice choice : choices.of(reading, choicesPerWord)) {
        isKnown |= choice.grade == 0 && reading.endWord() == word + 1;
        for (Draft draft : drafts) {
          longer.add(extend(draft, reading.endWord(), choice));
        }
      }
    }
    for (Draft draft : isKnown ? List.<Draft>of() : drafts) {
      longer.add(extend(draft, word + 1, null));
    }
    return longer;
  }

  private Draft extend(Draft before, int endWord, @Nullable Choice choice) throws IOException {
    if (choice == null) {
      return before.with(endWord, null, 0, Math.exp(3 * Choices.EDIT) / docs); // below any form
    }
    double share = choice.count() / docs;
    Choice last = before.last();
    if (last == null) {
      return before.with(endWord, choice, choice.count(), share);
    }
    Double both = together.get(List.of(last, choice));
    if (both == null) {
      both = last.countWith(choice);
      together.put(List.of(last, choice), both);
    }
    return before.with(
        endWord, choice, both, CONTEXT * both / last.count() + (1 - CONTEXT) * share);
  }
}
