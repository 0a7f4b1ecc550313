package org.gramsieve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * Searches, adds to and merges an index that a release wrote on Lucene 9. Neither that index nor
 * these documents may ever change; a new version of the format or the folding adds an index, which
 * {@link #main} writes.
 */
public class ReleasedIndexTest extends LuceneTestCase {
  private static final List<List<String>> DOCUMENTS =
      List.of(
          List.of("The  quaterly reprot\r\n\tis late. "),
          List.of(" old mill", "", "pond road <b>Caf&eacute;</b>"),
          List.of(),
          List.of(
              "Straße, İzmir, ΟΔΌΣ, ПОЛТАВА, 今日は雪です 😀 ﬁn cafe\u0301 soft\u00adly ™ \u1112\u1161\u11ab"),
          List.of(numbered("Line  №", 900), "the last value, " + numbered("雪", 600)),
          List.of("Long parts. ".repeat(15_000) + "The reprot is long."));

  /** Version 2 adds one with long parts of size class 1, and one with long offsets. */
  private static final List<List<String>> DOCUMENTS_2 =
      Stream.concat(
              DOCUMENTS.stream(),
              Stream.of(
                  List.of("Longer parts. ".repeat(100_000) + "The reprot is longer.", "café"),
                  List.of("a  ".repeat(70_000) + "ΟΔΌΣ")))
          .toList();

  private static final int LEAN_DOCUMENTS = 5;

  /** The one document of the index of folding version 2, which uses each of its rules. */
  private static final List<String> FOLDED_VALUES =
      List.of(
          "明日は図書\n館へ pass\u200dword har\u00ad\r\n bour KIRMIZI it´s Łódź مُحَمَّد Ёлка ❤\ufe0f",
          "<p title='x'>R&amp;D: a < b, <b>fer</b>ry<wbr>s&#146;<script>y</script><!-- z --></p>",
          "AB-12 3");

  private static String numbered(String word, int count) {
    return IntStream.range(0, count).mapToObj(i -> word + i).collect(Collectors.joining("\n"));
  }

  private static Analyzer html() throws IOException {
    return CustomAnalyzer.builder()
        .addCharFilter("htmlStrip")
        .withTokenizer("whitespace")
        .addTokenFilter("lowercase")
        .build();
  }

  private static List<SieveField> fields(Analyzer html) {
    return List.of(
        SieveField.of("body"),
        SieveField.builder("strict").gramSize(7).caseSensitive().ignoreAccents().build(),
        SieveField.builder("html").gramSize(3).analyzer("html", html).build());
  }

  /** The first is the default, and the others read its stored field. */
  private static List<SieveField> leanFields(Analyzer html) {
    TextSource body = TextSource.storedField("body");
    return List.of(
        SieveField.builder("body").lean().build(),
        SieveField.builder("strict").lean().source(body).pieceLength(4).caseSensitive().build(),
        SieveField.builder("html").lean().source(body).gramSize(7).analyzer("html", html).build());
  }

  private static List<SieveField> foldingVersion2Fields(Analyzer html) {
    return List.of(
        SieveField.builder("body").foldingVersion(2).ignoreAccents().build(),
        SieveField.builder("codes").ignoreSeparators().build(),
        SieveField.builder("page").html().caseSensitive().build(),
        SieveField.builder("own").foldingVersion(2).analyzer("html", html).build());
  }

  private static void addFolded(IndexWriter writer, Analyzer html) throws IOException {
    Document document = new Document();
    foldingVersion2Fields(html).forEach(field -> field.addTo(document, FOLDED_VALUES));
    writer.addDocument(document);
    writer.commit();
  }

  /** A lean field has no parts, so it does without the longest documents. */
  private static int documentsOf(List<SieveField> fields) {
    return fields.get(0).isLean() ? LEAN_DOCUMENTS : DOCUMENTS_2.size();
  }

  private static void addAll(IndexWriter writer, List<SieveField> fields) throws IOException {
    for (int place = 0; place < documentsOf(fields); place++) {
      Document document = new Document();
      document.add(new StoredField("place", place));
      if (fields.get(0).isLean()) {
        DOCUMENTS_2.get(place).forEach(value -> document.add(new StoredField("body", value)));
      }
      for (SieveField field : fields) {
        field.addTo(document, DOCUMENTS_2.get(place));
      }
      writer.addDocument(document);
    }
    writer.commit();
  }

  /**
   * Writes an index into a folder, to be zipped into the test resources. After the folder, {@code
   * folding} asks for that of the folding, and {@code lean} for that of lean fields.
   */
  public static void main(String[] args) throws IOException {
    try (Analyzer html = html();
        Directory directory = FSDirectory.open(Path.of(args[0]));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      if (args.length > 1 && args[1].equals("folding")) {
        addFolded(writer, html);
      } else {
        addAll(writer, args.length > 1 && args[1].equals("lean") ? leanFields(html) : fields(html));
      }
    }
  }

  public void testVersion1IsSearchedAddedToAndMerged() throws IOException {
    searchAddAndMerge("index-format-1.zip", DOCUMENTS.size(), ReleasedIndexTest::fields);
  }

  public void testVersion2IsSearchedAddedToAndMerged() throws IOException {
    searchAddAndMerge("index-format-2.zip", DOCUMENTS_2.size(), ReleasedIndexTest::fields);
  }

  public void testVersion3IsSearchedAddedToAndMerged() throws IOException {
    searchAddAndMerge("index-format-3.zip", LEAN_DOCUMENTS, ReleasedIndexTest::leanFields);
  }

  public void testFoldingVersion2IsSearchedAddedToAndMerged() throws IOException {
    Path folder = createTempDir();
    TestUtil.unzip(getDataInputStream("index-folding-2.zip"), folder);
    try (Analyzer html = html();
        Directory directory = newFSDirectory(folder)) {
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        addFolded(writer, html);
        writer.forceMerge(1);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        for (SieveField field : foldingVersion2Fields(html)) {
          // The first shows any change to the folded text, and the second any to its offsets.
          List<String> folded = new ArrayList<>(FOLDED_VALUES);
          if (field.isHtml()) {
            folded.set(1, "R&D: a < b, ferrys’");
          }
          assertKeptAndNewAgree(reader, field.keywords(folded).wholeValue().minimumMatches(3));
          assertKeptAndNewAgree(reader, field.wildcard("?"));
        }
      }
    }
  }

  private static void assertKeptAndNewAgree(DirectoryReader reader, SieveQuery query)
      throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    assertEquals(query.toString(), 2, searcher.count(query));
    Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE, 1);
    for (int doc = 0; doc < 2; doc++) {
      assertEquals(
          Indexed.offsets(query.find(FOLDED_VALUES), FOLDED_VALUES),
          Indexed.offsets(weight.matches(reader.leaves().get(0), doc), query.field()));
    }
  }

  private void searchAddAndMerge(
      String zip, int released, Function<Analyzer, List<SieveField>> fields) throws IOException {
    Path folder = createTempDir();
    TestUtil.unzip(getDataInputStream(zip), folder);
    IntUnaryOperator before = place -> place < released ? 1 : 0;
    try (Analyzer html = html();
        Directory directory = newFSDirectory(folder)) {
      int added = documentsOf(fields.apply(html));
      IntUnaryOperator after = place -> before.applyAsInt(place) + (place < added ? 1 : 0);
      search(directory, fields.apply(html), before);
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        addAll(writer, fields.apply(html));
        search(directory, fields.apply(html), after);
        writer.forceMerge(1);
      }
      search(directory, fields.apply(html), after);
    }
  }

  private static void search(Directory directory, List<SieveField> fields, IntUnaryOperator copies)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (SieveField field : fields) {
        List<SieveQuery> queries = new ArrayList<>();
        for (String pattern :
            List.of(
                "reprot is",
                "café",
                "İzmir",
                "ΟΔΌΣ",
                "雪",
                "😀 ﬁn",
                "\u1112\u1161\u11ab",
                "№899",
                "雪599",
                "e")) {
          queries.add(field.contains(pattern));
        }
        queries.add(field.approximate("quarterly report", 4));
        queries.add(field.approximate(numbered("Line №", 500).substring(1000) + "!", 2));
        queries.add(field.keywords(List.of("ПОЛТАВА", "№450")).wholeWords());
        queries.add(field.regexp("№8[0-9]9"));
        for (SieveQuery query : queries) {
          assertFindsWhatFindDoes(new IndexSearcher(reader), query, copies);
        }
      }
    }
  }

  private static void assertFindsWhatFindDoes(
      IndexSearcher searcher, SieveQuery query, IntUnaryOperator copies) throws IOException {
    Map<Integer, Integer> expected = new TreeMap<>();
    List<List<Occurrence>> all =
        IntStream.range(0, DOCUMENTS_2.size())
            .takeWhile(place -> copies.applyAsInt(place) > 0)
            .mapToObj(place -> query.find(DOCUMENTS_2.get(place)))
            .toList();
    IntStream.range(0, all.size())
        .filter(place -> !all.get(place).isEmpty())
        .forEach(place -> expected.put(place, copies.applyAsInt(place)));
    assertFalse(query.toString(), expected.isEmpty());

    Map<Integer, Integer> actual = new TreeMap<>();
    Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE, 1);
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    for (ScoreDoc hit : searcher.search(query, 100).scoreDocs) {
      int place =
          searcher.storedFields().document(hit.doc).getField("place").numericValue().intValue();
      actual.merge(place, 1, Integer::sum);
      List<Occurrence> found = all.get(place);
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(hit.doc, leaves));
      assertEquals(query.score(found), hit.score, 0f);
      assertEquals(
          query.toString(),
          Indexed.offsets(found, DOCUMENTS_2.get(place)),
          Indexed.offsets(weight.matches(leaf, hit.doc - leaf.docBase), query.field()));
    }
    assertEquals(query.toString(), expected, actual);
  }
}
