package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.search.dictionary.Prominence;
import org.gramsieve.search.words.BoxRanker.Word;

/**
 * Divides the ways of a search box into those that <em>lead</em>, whose documents are the
 * candidates, and those that follow, which are only looked for in these. A way may follow if the
 * followers alone cannot make a hit of use: they are too few words, or have too few points. The
 * commonest ways are tried first.
 *
 * <p>Followers that have just the points of use can still win by the last steps of the order. If
 * that takes a first word that stands well, then only those of its postings need to lead.
 */
final class BoxPlan {
  /** About one in this many postings of a word stands well enough. */
  private static final int POSTINGS_PER_PROMINENT = 8;

  /** A way that leads, by its postings of at least some {@link Prominence}. */
  record Lead(Way way, Word word, int minProminence) {}

  private record Choice(int word, int level, long cost) {}

  final List<Lead> leads = new ArrayList<>();

  /** For each word, the most points that it can give by the ways that follow. */
  final int[] followersPoints;

  /** About how many postings lead. */
  final long cost;

  /**
   * Makes a plan.
   *
   * @param minProminence what the first word needs in a document with no more than the least
   *     points, or 0
   */
  static BoxPlan of(Word[] words, int fewestWords, int minPoints, int minProminence) {
    List<Choice> choices = new ArrayList<>();
    for (int word = 0; word < words.length; word++) {
      for (Way way : words[word].ways) {
        choices.add(new Choice(word, way.level, way.cost));
      }
    }
    choices.sort(Comparator.comparingLong(choice -> -choice.cost()));
    BoxPlan plain = new BoxPlan(words, choices, fewestWords, minPoints, 0);
    if (minProminence == 0) {
      return plain;
    }
    BoxPlan thin = new BoxPlan(words, choices, fewestWords, minPoints, minProminence);
    boolean needsStart = minProminence >= Prominence.LENGTHS;
    return (needsStart || thin.followersPoints[0] > 0) && thin.cost < plain.cost ? thin : plain;
  }

  private BoxPlan(
      Word[] words, List<Choice> commonestFirst, int fewestWords, int minPoints, int prominence) {
    followersPoints = new int[words.length];
    int maxPoints = prominence > 0 ? minPoints : minPoints - 1;
    int points = 0;
    int count = 0;
    for (Choice choice : commonestFirst) {
      int more = words[choice.word()].points[choice.level()] - followersPoints[choice.word()];
      int moreWords = followersPoints[choice.word()] == 0 ? 1 : 0;
      if (more > 0 && (count + moreWords < fewestWords || points + more <= maxPoints)) {
        followersPoints[choice.word()] += more;
        points += more;
        count += moreWords;
      }
    }
    boolean canTie = count >= fewestWords && points == minPoints;
    long postings = 0;
    for (int number = words.length - 1; number >= 0; number--) {
      Word word = words[number];
      for (Way way : word.ways) {
        int own = word.points[way.level];
        if (own > followersPoints[number]) {
          leads.add(new Lead(way, word, 0));
          postings += way.cost;
        } else if (number == 0 && canTie && own == followersPoints[0]) {
          boolean leadsAnyway = leads.stream().anyMatch(lead -> lead.way() == way);
          leads.add(new Lead(way, word, leadsAnyway ? 0 : prominence));
          postings += way.cost / POSTINGS_PER_PROMINENT;
        }
      }
    }
    cost = postings;
  }
}
