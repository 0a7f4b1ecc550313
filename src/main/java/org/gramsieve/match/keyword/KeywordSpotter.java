package org.gramsieve.match.keyword;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.TextMatcher.Checker;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;

/**
 * Says which of many keywords a text has, each within edits of its own, however short it is. Equal
 * keywords all get the most edits that any of them has. It is immutable.
 */
@Internal
public final class KeywordSpotter {
  private static final KeywordRules NO_LIMIT_BY_LENGTH =
      new KeywordRules(
          length -> length - 1, 0, new CaselessWords(), new CaselessWords(), new int[0]);

  private final KeywordList list;
  private final KeywordMatcher matcher;

  /** Compiles folded keywords, each of which is longer than its number of edits. */
  public KeywordSpotter(List<BytesRef> keywords, int[] edits, Metric metric) {
    KeywordList.Builder builder = new KeywordList.Builder(keywords.size(), 0);
    for (BytesRef keyword : keywords) {
      int end = keyword.offset + keyword.length;
      builder.add(Arrays.copyOfRange(keyword.bytes, keyword.offset, end), keyword.length);
    }
    list = builder.build(edits, /* hasIds= */ true);
    KeywordOptions options = new KeywordOptions(0, new EditCosts(metric, List.of()), Span.ANY, 1);
    matcher = new KeywordMatcher(list, options, NO_LIMIT_BY_LENGTH, Checkpoint.never());
  }

  /** Returns the reach of its matches. */
  public int reach() {
    return matcher.reach();
  }

  /** Returns a checker that reports the place in the list of each keyword, once until its reset. */
  public Checker checker(IntConsumer found) {
    IntConsumer withAlike =
        first -> {
          for (int alike = first; alike != KeywordList.NONE; alike = list.nextAlike(alike)) {
            found.accept(alike);
          }
        };
    return matcher.checker(
        KeywordTally.reportingTo(withAlike, list.keywords.size()), Checkpoint.never());
  }
}
