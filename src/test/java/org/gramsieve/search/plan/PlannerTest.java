package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.analysis.fold.SampledGrams;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.index.DocumentEncoder;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.LeanFormat;
import org.gramsieve.index.Parts;
import org.gramsieve.index.SegmentText;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.approximate.ApproximateMatcher;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.plan.StaggeredCutter.Stretch;

/** Runs each kind of plan, whether or not its cost would get it chosen. */
public class PlannerTest extends LuceneTestCase {
  private final Random random = new Random(random().nextLong());
  private int ruledOut;
  private int pairs;
  private boolean isLean;

  public void testNoPlanLosesAMatchAmongThousandsOfShortDocuments() throws IOException {
    for (int round = 0, rounds = atLeast(4); round < rounds; round++) {
      compare(2500, 0, 14);
    }
  }

  public void testNoPlanLosesAMatchThatLiesAcrossACutBetweenParts() throws IOException {
    for (int round = 0, rounds = atLeast(40); round < rounds; round++) {
      compare(25, 2 + random.nextInt(3), random.nextInt(4) == 0 ? 90 : 24);
    }
    assertTrue("the plans ruled nothing out", ruledOut > 0);
  }

  public void testNoPlanLosesAMatchInAnyAlphabetMetricOrGramSize() throws IOException {
    for (int round = 0, rounds = atLeast(120); round < rounds; round++) {
      compare(60, 0, 20);
    }
    assertTrue("no pieces were staggered", pairs > 0);
  }

  public void testNoPlanOfALeanFieldLosesAMatch() throws IOException {
    isLean = true;
    for (int round = 0, rounds = atLeast(60); round < rounds; round++) {
      compare(round == 0 ? 600 : 30, 0, 20);
    }
    assertTrue("the plans ruled nothing out", ruledOut > 0);
  }

  private FieldFormat format(List<String> texts) {
    StandardFolding folding = new StandardFolding(false, false);
    int size = 2 + random.nextInt(5);
    return isLean
        ? new LeanFormat(
            "body",
            new SampledGrams(size, 2 + random.nextInt(size - 1)),
            folding,
            segment -> doc -> List.of(texts.get(doc)))
        : new FieldFormat("body", size, folding);
  }

  /** Plants a mistyped pattern in most documents: near a cut, if they have several parts. */
  private void compare(int count, int parts, int longestPattern) throws IOException {
    RandomText letters = new RandomText(random);
    EditCosts costs = letters.costs();
    int[] pattern = letters.next(6 + random.nextInt(longestPattern));
    int k = 1 + random.nextInt(costs.rules().isEmpty() ? Math.min(5, pattern.length / 3) : 1);
    FuzzyPattern fuzzy = new FuzzyPattern(pattern, k * EditCosts.ONE, costs);
    Span span = random.nextInt(3) == 0 ? Span.WORDS : Span.ANY;
    List<String> texts = new ArrayList<>();
    FieldFormat format = format(texts);

    float[] expected = new float[count];
    try (Directory directory = newDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        for (int doc = 0; doc < count; doc++) {
          String planted =
              RandomText.string(letters.mistype(pattern, random.nextInt(2 * k + 3), costs));
          String core =
              (letters.nextString(random.nextInt(3))
                      + planted
                      + letters.nextString(random.nextInt(3)))
                  .replaceAll(" +", " ");
          // The filler is in no alphabet, so the oracle need only see enough of it for any match.
          String edge = random.nextBoolean() ? "#" : "";
          core = "0".repeat(k + 1) + edge + core + edge + "0".repeat(k + 1);
          for (Oracle.Found found :
              Oracle.occurrences(
                  pattern, core.codePoints().toArray(), fuzzy.budget(), costs, span)) {

            expected[doc] = Math.max(expected[doc], EditCosts.score(pattern.length, found.cost()));
          }
          texts.add(parts == 0 ? core : acrossACut(core, parts));
          writer.addDocument(DocumentEncoder.encode(format, List.of(texts.get(doc))));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        LeafReader leaf = getOnlyLeafReader(reader);
        TextMatcher matcher = ApproximateMatcher.of(fuzzy, span);
        for (Plan plan : plans(planning(leaf, format, matcher.reach()), fuzzy)) {
          check(plan, leaf, format, matcher, expected);
        }
      }
    }
  }

  private String acrossACut(String core, int parts) {
    int length = (int) core.codePoints().count();
    int cut = Parts.MIN_LENGTH * (1 + random.nextInt(parts - 1));
    int before = cut - length + random.nextInt(length + Parts.MARGIN + 1);
    return "0".repeat(before) + core + "0".repeat(parts * Parts.MIN_LENGTH - before - length);
  }

  private static Planning planning(LeafReader leaf, FieldFormat format, int reach)
      throws IOException {
    GramPostings segment = GramPostings.ofSieveField(leaf, format);
    return Planning.of(segment, new CostModel(segment, 1000), reach, Checkpoint.never());
  }

  private List<Plan> plans(Planning planning, FuzzyPattern pattern) throws IOException {
    Planner planner = new Planner(planning);
    PiecePrices prices = new PiecePrices(planning, pattern.codePoints());
    Requirement near = new Requirement.Near(pattern);
    List<Plan> plans = new ArrayList<>();
    plans.add(new NearPlanner(planning, pattern).apart());
    plans.add(planner.plan(near));
    plans.add(planner.plan(new Requirement.AllOf(List.of(near, new Requirement.Anything(), near))));
    for (int i = 0; i < 4 && !pattern.hasRules() && !isLean; i++) {
      plans.add(staggered(planning, pattern, prices));
    }
    if (isLean && planning.costs().scan() > 10 * pattern.length() * CostModel.SEEK) {
      assertEquals(SampleUse.hasPieces(near, planning.gramSize()), plans.get(1) != null);
    }
    plans.removeIf(plan -> plan == null);
    return plans;
  }

  /** Plans for the cut that random prices lead to, with sites so cheap that most pieces pair up. */
  private Plan staggered(Planning planning, FuzzyPattern pattern, PiecePrices prices)
      throws IOException {
    Pieces.Price anything =
        (start, end) ->
            end - start < planning.rangeLength()
                ? Float.POSITIVE_INFINITY
                : random.nextFloat() / (end - start);
    List<Stretch> cut = new StaggeredCutter(planning, pattern, anything, 20, 0.001).cut(1e9);
    pairs += (int) cut.stream().filter(stretch -> stretch.pieces() == 2).count();
    return cut.isEmpty()
        ? null
        : new StaggeredPlanner(planning, pattern, prices).plan(cut, Double.MAX_VALUE);
  }

  private void check(
      Plan plan, LeafReader leaf, FieldFormat format, TextMatcher matcher, float[] expected)
      throws IOException {
    String what = plan.description().get();
    SegmentText text = format.openText(leaf, Checkpoint.never());
    TextMatcher.Checker checker = matcher.checker(true, Checkpoint.never());
    float[] actual = new float[expected.length];
    List<Integer> docs = new ArrayList<>();
    Candidates candidates = plan.opener().open();
    for (int doc = candidates.nextDoc();
        doc != DocIdSetIterator.NO_MORE_DOCS;
        doc = candidates.nextDoc()) {
      docs.add(doc);
      checker.reset();
      for (int parts = candidates.parts(); parts != 0; ) {
        parts = text.checkNext(doc, parts, Parts.spread(matcher.reach()), checker);
      }
      actual[doc] = checker.score();
    }
    assertArrayEquals(what, expected, actual, 0f);
    assertTrue(what, plan.candidates() > 0 || docs.isEmpty());
    ruledOut += expected.length - docs.size();

    Candidates skipping = plan.opener().open();
    for (int doc = -1; doc != DocIdSetIterator.NO_MORE_DOCS; ) {
      int target = doc + 1 + random.nextInt(random.nextBoolean() ? 3 : 1500);
      doc = skipping.advance(target);
      assertEquals(
          what,
          (int)
              docs.stream()
                  .filter(d -> d >= target)
                  .findFirst()
                  .orElse(DocIdSetIterator.NO_MORE_DOCS),
          doc);
    }
  }

  private interface Check {
    void run(Planning planning, FuzzyPattern pattern, PiecePrices prices) throws IOException;
  }

  private static void withOneEdit(String pattern, List<String> texts, Check check)
      throws IOException {
    FieldFormat format = new FieldFormat("body", 4, new StandardFolding(false, false));
    try (Directory directory = newDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        for (String text : texts) {
          writer.addDocument(DocumentEncoder.encode(format, List.of(text)));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        int[] codePoints = pattern.codePoints().toArray();
        Planning planning = planning(getOnlyLeafReader(reader), format, codePoints.length + 1);
        check.run(
            planning,
            new FuzzyPattern(codePoints, EditCosts.ONE, EditCosts.PLAIN),
            new PiecePrices(planning, codePoints));
      }
    }
  }

  public void testPiecesShareAMistakeWhereAllElseIsCommon() throws IOException {
    List<String> texts =
        new ArrayList<>(
            List.of("the red#barn", "the red\ud7ffbarn", "the red😀barn", "the redbarn"));
    texts.addAll(Collections.nCopies(500, "the red house has a barn"));
    withOneEdit(
        "the red/barn",
        texts,
        (planning, pattern, prices) -> {
          assertEquals(504, new NearPlanner(planning, pattern).apart().candidates(), 10);
          assertEquals("[0, 1, 2, 3]", docsOf(new NearPlanner(planning, pattern).best()));
        });
  }

  public void testASampleTellsAStockPhraseFromAChanceMeeting() throws IOException {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      texts.add(i % 2 == 0 ? "stock phrase, wxyz" : "xyz1");
    }
    withOneEdit(
        "unused",
        texts,
        (planning, pattern, prices) -> {
          assertEquals(750, candidates(planning, "stock phrase"), 75);
          assertEquals(0, candidates(planning, "wxyz1"), 30);
        });
  }

  private static double candidates(Planning planning, String literal) throws IOException {
    return new Planner(planning)
        .plan(new Requirement.Literal(literal.codePoints().toArray()))
        .candidates();
  }

  private static String docsOf(Plan plan) throws IOException {
    Candidates candidates = plan.opener().open();
    IntStream.Builder docs = IntStream.builder();
    while (candidates.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      docs.add(candidates.docID());
    }
    return Arrays.toString(docs.build().toArray());
  }
}
