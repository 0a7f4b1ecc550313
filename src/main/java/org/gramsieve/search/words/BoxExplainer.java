package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.SmallFloat;
import org.gramsieve.match.text.Wording;

/** Gives each step of the search box's order, for the document that a ranker has just ranked. */
record BoxExplainer(BoxWords query, BoxRanker ranker, boolean hasPopularity) {
  Explanation explain(float score, float boost) throws IOException {
    int[] steps = ranker.steps;
    String field = query.fields.get(ranker.bestField).search().name;
    List<Explanation> parts = new ArrayList<>();
    parts.add(words());
    parts.add(
        Explanation.match(
            steps[BoxOrder.BOOSTS], "2. boosts of the words' fields, in steps above the lowest"));
    parts.add(
        Explanation.match(
            steps[BoxOrder.NEIGHBOURS], "3. neighbours that stand together in " + field));
    parts.add(
        Explanation.match(
            steps[BoxOrder.START],
            "4. "
                + field
                + (steps[BoxOrder.START] == 1 ? " starts" : " does not start")
                + " with the first word"));
    if (hasPopularity) {
      parts.add(Explanation.match(ranker.popularity(), "5. popularity"));
    }
    parts.add(
        Explanation.match(
            SmallFloat.byte4ToInt((byte) ranker.norm(ranker.bestField)),
            "5. length of " + field + " by its norm, where shorter is better"));
    return Explanation.match(
        score,
        "search box"
            + (boost == 1 ? "" : ", times a boost of " + Wording.number(boost))
            + ", in which each step decides before the next, computed from:",
        parts);
  }

  private Explanation words() throws IOException {
    List<Explanation> parts = new ArrayList<>();
    for (int number = 0; number < ranker.words.length; number++) {
      BoxRanker.Word word = ranker.words[number];
      Set<String> fields = new TreeSet<>();
      for (int i = 0; i < ranker.closestCount(word); i++) {
        fields.add(query.fields.get(word.fields[word.closest[i]]).search().name);
      }
      boolean absent = fields.isEmpty();
      parts.add(
          Explanation.match(
              absent ? 0 : word.points[word.level],
              Wording.quote(query.words.get(number).typed())
                  + (absent
                      ? " is missing"
                      : " "
                          + query.levels.describe(word.level)
                          + " in "
                          + String.join(", ", fields))
                  + "; as it is, it has "
                  + word.points[0]));
    }
    return Explanation.match(
        ranker.steps[BoxOrder.POINTS] - ranker.basePoints,
        "1. points of the words, by rarity and closeness, sum of:",
        parts);
  }
}
