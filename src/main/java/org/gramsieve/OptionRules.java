package org.gramsieve;

import static org.gramsieve.OptionTable.ALL_WORDS;
import static org.gramsieve.OptionTable.ANY_ORDER;
import static org.gramsieve.OptionTable.COSTS;
import static org.gramsieve.OptionTable.MAX_EDITS;
import static org.gramsieve.OptionTable.METRIC;
import static org.gramsieve.OptionTable.MINIMUM_MATCHES;
import static org.gramsieve.OptionTable.MINIMUM_SHOULD_MATCH;
import static org.gramsieve.OptionTable.MIN_LENGTH;
import static org.gramsieve.OptionTable.MISSING_WORDS;
import static org.gramsieve.OptionTable.NEAR;
import static org.gramsieve.OptionTable.PASSAGE;
import static org.gramsieve.OptionTable.PHRASE;

import java.util.List;
import java.util.stream.Stream;
import org.gramsieve.match.Metric;
import org.gramsieve.match.text.Wording;

/** Refuses the options of a request that are each right, but do not go together. */
final class OptionRules {
  private final OptionValues values;
  private final NamedValues given;

  private OptionRules(OptionValues values, NamedValues given) {
    this.values = values;
    this.given = given;
  }

  static void check(OptionValues values, NamedValues given) {
    OptionRules rules = new OptionRules(values, given);
    rules.checkEdits();
    rules.checkWordCounts();
    if (values.get(MISSING_WORDS, 0) > 0 && !values.get(ANY_ORDER, false)) {
      throw new IllegalArgumentException(
          rules.label(MISSING_WORDS) + " needs " + rules.label(ANY_ORDER) + "; add that too");
    }
    if (values.kind() == PASSAGE && !values.has(MIN_LENGTH)) {
      throw new IllegalArgumentException(
          (given.label(PASSAGE.name()) + " needs " + rules.label(MIN_LENGTH))
              + ", the length of the shortest stretch to find");
    }
  }

  private void checkEdits() {
    MaxEdits edits = OptionTable.editsOf(values);
    boolean words = values.kind().searchesWords();
    if (edits.most() != Math.rint(edits.most()) && (words || !values.has(COSTS))) {
      String rule =
          words
              ? " must be a whole number"
              : " may be a fraction only together with " + label(COSTS);
      throw new IllegalArgumentException(
          label(MAX_EDITS) + rule + ", but is " + Wording.number(edits.most()));
    }
    // Whoever says how edits count expects some, and would take an exact search for the answer.
    if (!words
        && !values.has(MAX_EDITS)
        && values.maxOwnEdits() == 0
        && (values.has(COSTS) || values.get(METRIC, Metric.EDIT) != Metric.EDIT)) {
      throw new IllegalArgumentException(
          (label(values.has(COSTS) ? COSTS : METRIC) + " has no effect unless edits are allowed")
              + ("; add " + label(MAX_EDITS)));
    }
  }

  /** A phrase needs all words anyway, so it goes with {@code all_words}. */
  private void checkWordCounts() {
    if (values.get(ALL_WORDS, false)) {
      atMostOneOf(ALL_WORDS, MINIMUM_MATCHES, MINIMUM_SHOULD_MATCH);
    }
    atMostOneOf(MINIMUM_MATCHES, MINIMUM_SHOULD_MATCH, PHRASE, NEAR);
  }

  private void atMostOneOf(Option<?>... options) {
    List<String> present = Stream.of(options).filter(values::has).map(Option::name).toList();
    if (present.size() > 1) {
      throw new IllegalArgumentException(
          given.labels(present, " and ") + " do not go together; give one of them");
    }
  }

  private String label(Option<?> option) {
    return given.label(option.name());
  }
}
