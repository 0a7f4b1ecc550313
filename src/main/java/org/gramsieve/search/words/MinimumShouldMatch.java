package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.match.text.Wording;

/**
 * How many words a document needs, in the syntax of Solr's {@code mm} and of {@code
 * minimum_should_match} in OpenSearch and Elasticsearch.
 *
 * @param text as it was given
 */
record MinimumShouldMatch(String text, List<Step> steps) {
  private static final Pattern STEP = Pattern.compile("(?:(\\d{1,9})<)?([+-]?\\d{1,9})(%?)");

  /** For a text of more words than some number: how many are needed, or may be missing. */
  record Step(int above, int amount, boolean percent) {}

  static MinimumShouldMatch parse(String text) {
    if (text == null) {
      throw new IllegalArgumentException("the minimum of words is null; give one, such as \"75%\"");
    }
    String[] parts = text.strip().replaceAll("\\s+", " ").replaceAll(" ?< ?", "<").split(" ", -1);
    List<Step> steps = new ArrayList<>();
    for (String part : parts) {
      Matcher step = STEP.matcher(part);
      if (!step.matches() || (parts.length > 1 && step.group(1) == null)) {
        throw new IllegalArgumentException(
            Wording.quote(text)
                + " is no minimum of words; give a number (2), a share (75%), how many may be"
                + " missing (-1 or -25%), or steps by the number of words (2<-1 5<75%)");
      }
      int above = step.group(1) == null ? 0 : Integer.parseInt(step.group(1));
      steps.add(new Step(above, Integer.parseInt(step.group(2)), !step.group(3).isEmpty()));
    }
    return new MinimumShouldMatch(text, List.copyOf(steps));
  }

  /** Returns how many of these words are needed: at least one, and at most all. */
  int of(int words) {
    long needed = words;
    for (Step step : steps) {
      if (words <= step.above()) {
        break;
      }
      long amount = step.percent() ? (long) words * step.amount() / 100 : step.amount();
      needed = step.amount() < 0 ? words + amount : amount;
    }
    return (int) Math.max(1, Math.min(words, needed));
  }
}
