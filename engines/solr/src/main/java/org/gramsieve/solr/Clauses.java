package org.gramsieve.solr;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.gramsieve.RequestLimits;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.queries.SloppyPhraseQuery;
import org.jspecify.annotations.Nullable;

/**
 * What the clauses of Solr's query syntaxes mean on one sieve field. All search inside the value.
 * Each method throws a 400 for a clause that the field cannot honour.
 */
final class Clauses {
  /** An escaped character, a quoted text or a class: where Lucene's operators are plain text. */
  private static final Pattern LITERAL =
      Pattern.compile("\\\\.|\"[^\"]*+\"|\\[(?:\\\\.|[^\\]\\\\])++]", Pattern.DOTALL);

  private static final Pattern OPTIONAL_OPERATOR = Pattern.compile("[@&~#<]");

  private final @Nullable QParser parser;
  private final SchemaField field;
  private final RequestLimits limits;

  Clauses(@Nullable QParser parser, SchemaField field) {
    this(parser, field, SieveQParserPlugin.limitsOf(parser));
  }

  Clauses(@Nullable QParser parser, SchemaField field, RequestLimits limits) {
    this.parser = parser;
    this.field = field;
    this.limits = limits;
  }

  /** Returns the clauses of a sieve field, or null if the name is that of no such field. */
  static @Nullable Clauses of(QParser parser, @Nullable String name) {
    SchemaField field = name == null ? null : parser.getReq().getSchema().getFieldOrNull(name);
    return field != null && field.getType() instanceof SieveFieldType
        ? new Clauses(parser, field)
        : null;
  }

  /** Says whether folding leaves nothing of a text, which is then like a stop word. */
  boolean keepsNothingOf(String text) {
    try {
      return sieve().fold(text).isEmpty();
    } catch (IllegalArgumentException cannotBeFolded) {
      return false;
    }
  }

  Query text(String text) {
    return query(Map.of("query", text));
  }

  Query phrase(String text, int slop) {
    List<String> words =
        slop <= 0 ? List.of() : wordsOf(text).stream().filter(w -> !keepsNothingOf(w)).toList();
    if (words.size() < 2) {
      return text(text);
    }
    // Where folding drops spaces, the exact phrase stands in fewer words than it has.
    Query sloppy =
        new SloppyPhraseQuery(
            words.stream().map(this::text).toList(), slop, regexp("[^ ]+"), regexp(".+"));
    return new DisjunctionMaxQuery(List.of(text(text), sloppy), 0);
  }

  static List<String> wordsOf(String text) {
    return List.of(text.strip().split("\\s+"));
  }

  /** {@code edismax} sends {@code body:*} as an empty prefix. */
  Query prefix(String prefix) {
    return prefix.isEmpty() ? exists() : text(prefix);
  }

  Query wildcard(String pattern) {
    return pattern.chars().allMatch(c -> c == '*') ? exists() : query(Map.of("wildcard", pattern));
  }

  /**
   * Counts a swap as one edit, as Lucene's fuzzy query does.
   *
   * @param fuzziness a number of edits, or below 1 a similarity
   */
  Query fuzzy(String text, float fuzziness) {
    int edits =
        fuzziness >= 1
            ? (int) fuzziness
            : FuzzyQuery.floatToEdits(fuzziness, text.codePointCount(0, text.length()));
    return query(Map.of("query", text, "max_edits", edits, "metric", Metric.SWAP));
  }

  Query regexp(String regexp) {
    Matcher operator = OPTIONAL_OPERATOR.matcher(LITERAL.matcher(regexp).replaceAll(""));
    if (operator.find()) {
      throw SieveFieldType.unsupported(
          field.getName(),
          "the operator " + operator.group() + " in a regexp; escape it to find the character");
    }
    return query(Map.of("regexp", regexp));
  }

  Query range(@Nullable String from, @Nullable String to) {
    if (from != null || to != null) {
      throw SieveFieldType.unsupported(field.getName(), "ranges; copy it to a string field");
    }
    return exists();
  }

  Query exists() {
    return new FieldExistsQuery(field.getName());
  }

  /** Builds the query for options of {@code SieveRequest}. */
  Query query(Map<String, ?> options) {
    UsedFields.note(parser, field);
    return SieveQParserPlugin.query(limits, sieve(), options);
  }

  private SieveField sieve() {
    return ((SieveFieldType) field.getType()).field(field.getName());
  }
}
