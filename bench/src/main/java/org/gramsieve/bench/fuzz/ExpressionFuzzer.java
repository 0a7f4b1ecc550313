package org.gramsieve.bench.fuzz;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.match.expression.ExpressionOracle;
import org.gramsieve.match.expression.PerlOracle;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * Any wildcard or regular expression is either refused with a message, or finds through an index
 * just what it finds without one. Where folding plays no part, that is what Lucene's automaton
 * finds, or for Perl's syntax {@link Pattern}.
 */
public final class ExpressionFuzzer {
  private static final Pattern NEEDS_NO_FOLDING = Pattern.compile("[!-~]*");

  /**
   * Large or nested counts and many a {@code +}, on which Lucene's automata run out of memory;
   * white space, which folding joins; and an escape at the start of a range, on which Lucene's
   * versions differ.
   */
  private static final Pattern BEYOND_THE_ORACLE =
      Pattern.compile("\\{[\\d,]*\\d\\d|\\{.*\\{.*\\{|(\\+[^+]*){9}|\\\\s|\\\\.-|.{40}");

  /**
   * Where Java reads an expression otherwise than Perl and grep, or folding plays a part: a bracket
   * in a class, a count that follows no character, escapes of white space or of any code point, and
   * ASCII classes under their Unicode flag.
   */
  private static final Pattern UNLIKE_JAVA =
      Pattern.compile(
          "\\[.*(\\[|\\\\[<>])|(^|[^a-z.])\\{|\\\\[^\\p{Punct}AzbBdDwW]|\\\\\\\\[<>]|.{40}");

  private ExpressionFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) throws IOException {
    boolean regexp = data.consumeInt(0, 3) > 0;
    boolean whole = data.consumeBoolean();
    boolean words = data.consumeInt(0, 3) == 0;
    boolean perl = regexp && data.consumeBoolean();
    boolean caseSensitive = data.consumeBoolean();
    SieveField.Builder settings =
        SieveField.builder("body")
            .gramSize(data.consumeInt(2, 6))
            .foldingVersion(data.consumeInt(1, 2));
    SieveField field = (caseSensitive ? settings.caseSensitive() : settings).build();
    String[] lines = data.consumeRemainingAsString().split("\n", 2);
    String pattern = lines[0];
    // A pattern's own letters are the likeliest text to match it.
    String text = lines.length > 1 ? lines[1] : pattern.replaceAll("[\\p{Punct}]", "");

    SieveQuery query;
    try {
      Map<String, Object> options =
          new HashMap<>(Map.of("whole_value", whole, "whole_words", words));
      options.putAll(
          regexp
              ? Map.of("regexp", pattern, "syntax", perl ? "perl" : "lucene")
              : Map.of("wildcard", pattern));
      query = SieveRequest.of(options).query(field);
      assertEquals(List.of(), query.find(""));
    } catch (IllegalArgumentException e) {
      assertEquals(IllegalArgumentException.class, e.getClass());
      assertTrue(e.getMessage() != null && e.getMessage().length() < 1000);
      return;
    }

    List<Occurrence> found = query.find(text);
    assertEquals(found.isEmpty() ? 0 : 1, countThroughAnIndex(field, query, text));
    if (perl) {
      if (caseSensitive
          && NEEDS_NO_FOLDING.matcher(pattern + text).matches()
          && !UNLIKE_JAVA.matcher(pattern).find()) {
        compareWithJava(pattern, whole ? Span.VALUE : words ? Span.WORDS : Span.ANY, text, found);
      }
    } else if (caseSensitive
        && !words
        && NEEDS_NO_FOLDING.matcher(pattern + text).matches()
        && !BEYOND_THE_ORACLE.matcher(pattern).find()
        && (regexp || !pattern.contains("\\"))) {
      ExpressionOracle oracle;
      try {
        oracle =
            regexp
                ? ExpressionOracle.regexp(pattern, whole)
                : ExpressionOracle.wildcard(pattern, whole);
      } catch (TooComplexToDeterminizeException e) {
        return;
      }
      assertEquals(
          oracle.find(text), found.stream().map(o -> List.of(o.start(), o.end())).toList());
    }
  }

  private static void compareWithJava(
      String pattern, Span span, String text, List<Occurrence> found) {
    List<List<Integer>> expected;
    try {
      expected = new PerlOracle(pattern, span).find(text);
    } catch (PatternSyntaxException | PerlOracle.GaveUp | StackOverflowError e) {
      return; // Perl and grep accept more than Java does
    }
    assertEquals(expected, found.stream().map(o -> List.of(o.start(), o.end())).toList());
  }

  /** In so small an index the planner uses the gram filter wherever it can. */
  private static int countThroughAnIndex(SieveField field, SieveQuery query, String text)
      throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setUseCompoundFile(false).setCommitOnClose(false);
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(field.fields(List.of(text)));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        return new IndexSearcher(reader).count(query);
      }
    }
  }
}
