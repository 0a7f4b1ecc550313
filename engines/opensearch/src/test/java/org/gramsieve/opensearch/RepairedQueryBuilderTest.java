package org.gramsieve.opensearch;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.Test;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry.Entry;
import org.opensearch.index.query.MatchQueryBuilder;
import org.opensearch.index.query.QueryBuilder;

public class RepairedQueryBuilderTest {
  private static final QueryBuilder QUERY =
      new MatchQueryBuilder("s", "text").analyzer("pairs").boost(3).queryName("mine");

  private static BytesReference bytesOf(QueryBuilder query) throws IOException {
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      out.writeNamedWriteable(query);
      return out.bytes();
    }
  }

  @Test
  public void itIsWrittenAndPrintedAsTheQueryInside() throws IOException {
    assertEquals(bytesOf(QUERY), bytesOf(new RepairedQueryBuilder(QUERY)));
    assertEquals(QUERY.toString(), new RepairedQueryBuilder(QUERY).toString());
  }

  @Test
  public void theWrapperOfAnOlderNodeIsTakenOff() throws IOException {
    NamedWriteableRegistry registry =
        new NamedWriteableRegistry(
            List.of(
                RepairedQueryBuilder.OLD_FORM,
                new Entry(QueryBuilder.class, "match", MatchQueryBuilder::new)));
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      out.writeFloat(1);
      out.writeOptionalString("mine");
      out.writeNamedWriteable(QUERY);
      assertEquals(
          QUERY,
          registry
              .getReader(QueryBuilder.class, "sieve_repaired")
              .read(new NamedWriteableAwareStreamInput(out.bytes().streamInput(), registry)));
    }
  }
}
