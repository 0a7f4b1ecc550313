package org.gramsieve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.gramsieve.match.Metric;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/** Runs the small inputs with known answers under cases/, through find and through an index. */
public final class Cases {
  private Cases() {}

  /** Returns the cases of a file, such as "phrases". */
  public static List<JsonNode> read(String file) throws IOException {
    try (InputStream in = Cases.class.getResourceAsStream("cases/" + file + ".jsonl")) {
      return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
    }
  }

  /** Checks every case of a file with the query that the maker gives for it. */
  public static void check(String file, BiFunction<SieveField, JsonNode, SieveQuery> maker)
      throws IOException {
    List<JsonNode> cases = read(file);
    assertFalse(cases.isEmpty());
    for (JsonNode given : cases) {
      SieveField.Builder builder = SieveField.builder("body");
      builder = given.path("case_sensitive").asBoolean() ? builder.caseSensitive() : builder;
      builder = given.path("ignore_accents").asBoolean() ? builder.ignoreAccents() : builder;
      builder = given.path("ignore_separators").asBoolean() ? builder.ignoreSeparators() : builder;
      builder.foldingVersion(given.path("folding_version").asInt(1));
      SieveField field = builder.build();
      SieveQuery query = maker.apply(field, given);
      List<String> values = strings(given.get("text"));

      List<List<Number>> expected = new ArrayList<>();
      for (JsonNode o : given.get("expect")) {
        expected.add(
            List.of(o.get(0).asInt(), o.get(1).asInt(), o.get(2).asInt(), o.get(3).asDouble()));
      }
      List<List<Number>> actual = new ArrayList<>();
      for (Occurrence o : query.find(values)) {
        actual.add(List.of(o.value(), o.start(), o.end(), o.distance()));
      }
      assertEquals(given.get("name").asText(), expected, actual);
      try (Indexed index = Indexed.of(field, List.of(List.of(), values, List.of("")))) {
        index.assertAgreesWithFind(query);
      }
    }
  }

  /** Returns a string, or the strings of a list. */
  public static List<String> strings(JsonNode node) {
    List<String> strings = new ArrayList<>();
    (node.isArray() ? node : List.of(node)).forEach(element -> strings.add(element.asText()));
    return strings;
  }

  public static Metric metric(JsonNode given) {
    return Metric.valueOf(given.path("metric").asText("edit").toUpperCase(Locale.ROOT));
  }

  /** Returns the case's table, or null. */
  public static CostTable costs(JsonNode given) {
    CostTable.Builder table = CostTable.builder();
    given
        .path("costs")
        .forEach(row -> table.add(row.get(0).asText(), row.get(1).asText(), row.get(2).asDouble()));
    return given.has("costs") ? table.build() : null;
  }
}
