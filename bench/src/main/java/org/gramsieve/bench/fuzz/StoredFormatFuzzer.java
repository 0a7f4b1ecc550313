package org.gramsieve.bench.fuzz;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.FoldingOracle;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.SieveQuery;

/**
 * Whatever is done to a document's stored values, a search of any kind ends, and throws nothing but
 * {@link CorruptIndexException}, or the error that names a field which the segment indeed lacks;
 * and offsets that are given out are the undamaged ones. Beneath the checksum, any bytes are either
 * refused or read as offsets that lie within the original.
 */
public final class StoredFormatFuzzer {
  private static final SieveField FIELD = SieveField.of("body");

  private static final Pattern ABSENT_FIELD = Pattern.compile("the reader has no field \"(.+?)\"");

  private static final List<List<String>> DOCUMENTS =
      List.of(
          List.of("Straße und Plätze"),
          List.of("modern  中文 😀", "", "the end of the Straße"),
          List.of("Die Straße und 中文 Plätze. ".repeat(270), "modern", "the end"),
          List.of("中文😀中".repeat(13_000) + " und the end"));

  private static final List<SieveQuery> QUERIES =
      List.of(
          FIELD.contains("e"),
          FIELD.contains("the end").wholeWords(),
          FIELD.approximate("strase und plätze", 3),
          FIELD.approximate("tze 中文", 2).metric(Metric.SWAP).wholeWords(),
          FIELD.approximate("plätze", 2).metric(Metric.HAMMING),
          FIELD.approximate("the end", 3).metric(Metric.INDEL).wholeValue(),
          FIELD.approximate("rnodern", 1).costs(CostTable.named("ocr")),
          FIELD.approximate("die strasse und 中文 plätze! ".repeat(3), 4),
          FIELD.keywords(List.of("und", "中文", "end", "😀")).wholeWords().minimumMatches(2),
          FIELD
              .keywords(List.of("strasse und", "modem", "plätze"))
              .maxEdits(2)
              .overlap(Overlap.LONGEST),
          FIELD.wildcard("str*?nd"),
          FIELD.regexp("[^a-z ]+.|e.*😀"),
          FIELD.regexp(".*e").wholeValue(),
          FIELD.sharedPassage("an der Straße und 中文 the end", 5));

  /** An undamaged segment, and the binary doc values of its one document. */
  private record Segment(LeafReader reader, List<IndexableField> stored) {}

  private static final List<Segment> SEGMENTS = new ArrayList<>();

  private StoredFormatFuzzer() {}

  public static void fuzzerInitialize() throws IOException {
    for (List<String> values : DOCUMENTS) {
      List<IndexableField> fields = FIELD.fields(values);
      try (IndexWriter writer =
          new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
        writer.addDocument(fields);
        SEGMENTS.add(
            new Segment(
                DirectoryReader.open(writer).leaves().get(0).reader(),
                fields.stream().filter(field -> field.binaryValue() != null).toList()));
      }
    }
  }

  public static void fuzzerTestOneInput(FuzzedDataProvider data) throws IOException {
    if (data.consumeInt(0, 3) == 0) {
      readOffsets(data.consumeBytes(data.consumeInt(0, 60)), data.consumeRemainingAsBytes());
      return;
    }
    Segment segment = data.pickValue(SEGMENTS);
    SieveQuery query = data.pickValue(QUERIES);
    Map<String, Optional<byte[]>> replaced = new HashMap<>();
    for (int n = data.consumeInt(1, 3); n > 0; n--) {
      IndexableField field = data.pickValue(segment.stored);
      byte[] value = BytesRef.deepCopyOf(field.binaryValue()).bytes;
      replaced.put(field.name(), damage(value, data));
    }
    if (replaced.values().stream().filter(Optional::isEmpty).count() > 1) {
      return; // Without both its text and its offsets, a document simply lacks the field.
    }
    LeafReader damaged = new DamagedReader(segment.reader, replaced);
    IndexSearcher searcher = new IndexSearcher(damaged);
    try {
      assertEquals(searcher.count(query), searcher.search(query, 1).scoreDocs.length);
    } catch (CorruptIndexException allowed) {
      // A count and a score may read different parts, so either may be the one to notice.
    } catch (IllegalStateException e) {
      requireAbsentField(segment, e);
    }
    try {
      List<Integer> offsets = offsets(damaged, query);
      assertEquals(offsets(segment.reader, query), offsets);
    } catch (CorruptIndexException e) {
      assertTrue(String.valueOf(e.getMessage()).contains("body"));
    } catch (IllegalStateException e) {
      requireAbsentField(segment, e);
    }
  }

  private static void requireAbsentField(Segment segment, IllegalStateException e) {
    Matcher named = ABSENT_FIELD.matcher(String.valueOf(e.getMessage()));
    if (!named.lookingAt() || segment.reader.getFieldInfos().fieldInfo(named.group(1)) != null) {
      throw e;
    }
  }

  private static Optional<byte[]> damage(byte[] value, FuzzedDataProvider data) {
    return switch (data.consumeInt(0, 7)) {
      case 0 -> Optional.empty();
      case 1 -> Optional.of(Arrays.copyOf(value, data.consumeInt(0, value.length + 8)));
      case 2 -> Optional.of(data.consumeBytes(data.consumeInt(0, 100)));
      default -> {
        for (int n = data.consumeInt(1, 4); n > 0; n--) {
          int at = data.consumeInt(0, value.length - 1);
          byte[] patch = data.consumeBytes(data.consumeInt(1, Math.min(40, value.length - at)));
          System.arraycopy(patch, 0, value, at, patch.length);
        }
        yield Optional.of(value);
      }
    };
  }

  private static List<Integer> offsets(LeafReader reader, SieveQuery query) throws IOException {
    Matches matches =
        query
            .createWeight(new IndexSearcher(reader), ScoreMode.COMPLETE, 1)
            .matches(reader.getContext(), 0);
    MatchesIterator found = matches == null ? null : matches.getMatches(query.field());
    List<Integer> offsets = new ArrayList<>();
    while (found != null && found.next()) {
      offsets.add(found.startOffset());
      offsets.add(found.endOffset());
    }
    return offsets;
  }

  private static void readOffsets(byte[] text, byte[] offsets) throws IOException {
    FoldedText read;
    try {
      read = FoldedText.read(text, new ByteBuffersDataInput(List.of(ByteBuffer.wrap(offsets))));
    } catch (CorruptIndexException refused) {
      return;
    }
    for (FoldingOracle.Folded one : FoldingOracle.list(read)) {
      assertTrue(
          one.toString(),
          0 <= one.start() && one.start() <= one.end() && one.end() <= read.originalLength());
    }
  }
}
