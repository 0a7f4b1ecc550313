package org.gramsieve.search.suggest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.match.word.Reading;
import org.gramsieve.search.suggest.FormCounts.Count;

/**
 * Finishes the last word of a text. Its <em>context</em> is the documents that have the earlier
 * words. An ending is likeliest where it follows the word before it there, less so where it stands
 * anywhere in them, and least where it stands only in other documents.
 */
final class Completer {
  /** The most documents of a context that are looked at. */
  static final int MAX_CONTEXT = 1 << 11;

  /** The most earlier words that make a context. */
  private static final int MAX_EARLIER_WORDS = 8;

  /** The endings whose positions are read, unless more are wanted. */
  private static final int MAX_ENDINGS = 64;

  // The parts of an ending's chance, by where it stands.
  private static final double FOLLOWING = 0.9;
  private static final double IN_CONTEXT = 0.099;
  private static final double ANYWHERE = 0.001;

  private final Choices choices;
  private final double docs;
  private final int wanted;

  Completer(Choices choices, double docs, int wanted) {
    this.choices = choices;
    this.docs = docs;
    this.wanted = wanted;
  }

  /**
   * Returns a text with each of its likeliest endings.
   *
   * @param gap how many stop words stand before the last word
   */
  List<Draft> finish(Draft before, Reading reading, int gap) throws IOException {
    List<Choice> earlier = earlierChoices(before);
    List<Draft> texts = new ArrayList<>();
    if (earlier.isEmpty()) {
      for (Count form :
          first(wanted, Choices.likeliestFirst(choices.formsOf(reading), Count::docs))) {
        texts.add(
            before.with(reading.endWord(), choices.of(form), form.docs(), form.docs() / docs));
      }
      return texts;
    }
    Choice rarest = earlier.get(0);
    int[] context = contextOf(earlier);
    List<Count> endings =
        Choices.likeliestFirst(choices.formsOf(reading, context), form -> share(form, 0, context));
    for (Count form : first(Math.max(wanted, MAX_ENDINGS), endings)) {
      Choice last = before.last();
      int following =
          last == null || form.among() == 0 ? 0 : choices.countFollowing(last, gap, form, context);
      double count = (double) form.among() * rarest.count() / rarest.sample().length;
      if (following > 0 || !isEarlier(form, earlier)) {
        texts.add(
            before.with(
                reading.endWord(),
                choices.of(form),
                Math.min(count, form.docs()),
                share(form, following, context)));
      }
    }
    return texts;
  }

  private static List<Count> first(int count, List<Count> forms) {
    return forms.subList(0, Math.min(count, forms.size()));
  }

  /** All of the context has such a word, which does not make it likely to be typed again. */
  private static boolean isEarlier(Count form, List<Choice> earlier) {
    return form.grade() > 0
        && earlier.stream().anyMatch(choice -> choice.lastTerm().bytes().equals(form.term()));
  }

  private double share(Count form, int following, int[] context) {
    return (FOLLOWING * following + IN_CONTEXT * form.among()) / context.length
        + ANYWHERE * form.docs() / docs;
  }

  /** Returns the last few that the index has, the rarest first. */
  private static List<Choice> earlierChoices(Draft text) {
    List<Choice> earlier = new ArrayList<>();
    for (Draft at = text; at != null && earlier.size() < MAX_EARLIER_WORDS; at = at.before()) {
      if (at.last() != null) {
        earlier.add(at.last());
      }
    }
    earlier.sort(Comparator.comparingInt(Choice::count));
    return earlier;
  }

  /** Returns documents with the rarest choice, and with each other one that leaves some. */
  private static int[] contextOf(List<Choice> earlier) throws IOException {
    int[] context = earlier.get(0).sample();
    for (Choice choice : earlier.subList(1, earlier.size())) {
      int[] fewer = choice.among(context);
      context = fewer.length > 0 ? fewer : context;
    }
    return context;
  }
}
