package org.gramsieve.opensearch;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.gramsieve.engines.Case;
import org.gramsieve.engines.Http;
import org.junit.Test;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;

@SuppressWarnings("JUnitIncompatibleType") // It misreads the self-referring type of the builder.
public class SieveQueryBuilderTest {
  private static SieveQueryBuilder parse(String json) throws IOException {
    try (XContentParser parser =
        JsonXContent.jsonXContent.createParser(
            NamedXContentRegistry.EMPTY,
            DeprecationHandler.THROW_UNSUPPORTED_OPERATION,
            Http.json(json).toString())) {
      parser.nextToken();
      return SieveQueryBuilder.parse(parser);
    }
  }

  private static byte[] write(SieveQueryBuilder query) throws IOException {
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      query.writeTo(out);
      return BytesReference.toBytes(out.bytes());
    }
  }

  @Test
  public void everyCaseSurvivesTheWireAndPrinting() throws IOException {
    for (Case each : Case.all()) {
      String options = each.options().put("boost", 2.5).put("_name", each.name()).toString();
      SieveQueryBuilder query = parse("{'body': " + options + "}");
      StreamInput in = StreamInput.wrap(write(query));
      SieveQueryBuilder received = new SieveQueryBuilder(in);
      assertEquals(0, in.available());
      assertEquals(query, received);
      assertEquals(query.hashCode(), received.hashCode());
      assertEquals(query, parse(Http.json(received.toString()).get("sieve").toString()));
    }
  }

  /** Nodes of different releases must read each other during an upgrade. */
  @Test
  public void theWireFormatIsFixedWhateverTheOrderOfTheOptions() throws IOException {
    for (String options :
        List.of("'query': 'ab', 'max_edits': 1", "'max_edits': 1, 'query': 'ab'")) {
      assertEquals(
          "3f800000"
              + "00"
              + "0166"
              + "02"
              + "096d61785f6564697473"
              + "0100000001"
              + "057175657279"
              + "00026162",
          HexFormat.of().formatHex(write(parse("{'f': {" + options + "}}"))));
    }
  }

  @Test
  public void theShortFormIsAQuery() throws IOException {
    assertEquals(parse("{'f': {'query': 'ab'}}"), parse("{'f': 'ab'}"));
    assertNotEquals(parse("{'f': 'ab'}"), parse("{'g': 'ab'}"));
    assertNotEquals(parse("{'f': 'ab'}"), parse("{'f': {'wildcard': 'ab'}}"));
  }
}
