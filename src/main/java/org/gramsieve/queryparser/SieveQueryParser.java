package org.gramsieve.queryparser;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.queryparser.charstream.CharStream;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.queryparser.classic.Token;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.match.Metric;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveWildcardQuery;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's classic query parser, for an index with sieve fields. On those, terms, phrases, {@code
 * ~}, wildcards and expressions become sieve queries. On other fields, {@code term~} becomes a word
 * query, and all else is as in Lucene. Like its superclass, it serves one thread.
 *
 * <pre>{@code
 * QueryParser parser = new SieveQueryParser("body", analyzer, SieveField.of("body"));
 * Query query = parser.parse("\"quarterly report\"~3 AND title:anual~1");
 * }</pre>
 *
 * <p>What a sieve field cannot do, such as a range, causes a {@link ParseException}.
 */
@SuppressWarnings("exports") // the superclass's module is optional, and its users require it
public class SieveQueryParser extends QueryParser {
  /** An escape, which stands for one character. */
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(?:u.{4}|.)");

  private final Map<String, SieveField> sieveFields = new HashMap<>();
  private final Map<String, SieveField> termFields = new HashMap<>();

  /** The tokens of the query are linked from this one on. */
  private Token beforeFirst = token;

  /**
   * Creates a parser.
   *
   * @param defaultField the field of terms that name none; it may be of any kind
   * @param analyzer for the fields that are not sieve fields
   * @param fields all sieve fields of the index, and the ordinary fields whose leading wildcards
   *     are to be searched {@linkplain SieveField.Builder#onTerms() on their terms}
   */
  public SieveQueryParser(String defaultField, Analyzer analyzer, SieveField... fields) {
    super(defaultField, analyzer);
    Map<String, SieveField> all = new HashMap<>();
    for (SieveField sieve : fields) {
      (sieve.isOnTerms() ? termFields : sieveFields).put(sieve.name(), sieve);
      SieveField other = all.put(sieve.name(), sieve);
      if (other != null && !other.equals(sieve)) {
        throw new IllegalArgumentException(
            other + " and " + sieve + " have one name; give only the one that the index has");
      }
    }
  }

  @Override
  public void ReInit(CharStream stream) {
    super.ReInit(stream);
    beforeFirst = token;
  }

  @Override
  protected @Nullable Query getFieldQuery(String field, String text, boolean quoted)
      throws ParseException {
    SieveField sieve = sieveFields.get(field);
    if (sieve == null) {
      return super.getFieldQuery(field, text, quoted);
    }
    BooleanClause.Occur occur =
        getDefaultOperator() == Operator.AND
            ? BooleanClause.Occur.MUST
            : BooleanClause.Occur.SHOULD;
    List<Query> pieces = new ArrayList<>();
    for (String term : quoted ? List.of(text) : separateTerms(text)) {
      Query query = piece(sieve, term, 0);
      if (query != null) {
        pieces.add(query);
      }
    }
    return pieces.size() == 1
        ? pieces.get(0)
        : getBooleanQuery(pieces.stream().map(piece -> newBooleanClause(piece, occur)).toList());
  }

  /** On a sieve field the number after a phrase counts edits, so the default slop is not one. */
  @Override
  protected @Nullable Query getFieldQuery(String field, String text, int slop)
      throws ParseException {
    SieveField sieve = sieveFields.get(field);
    if (sieve == null) {
      return super.getFieldQuery(field, text, slop);
    }
    // Only a tilde and a boost can have been read after the phrase.
    for (Token read : tokensBackwards()) {
      if (read.kind == FUZZY_SLOP) {
        return getFuzzyQuery(field, text, getFuzzyDistance(read, text));
      } else if (read.kind == QUOTED) {
        break;
      }
    }
    return piece(sieve, text, 0);
  }

  @Override
  protected @Nullable Query getFuzzyQuery(String field, String text, float distance)
      throws ParseException {
    SieveField sieve = sieveFields.get(field);
    if (sieve == null) {
      // Only Lucene's own query can keep a prefix fixed.
      return getFuzzyPrefixLength() > 0
          ? super.getFuzzyQuery(field, text, distance)
          : words(field, text, edits(text, distance));
    }
    if (getFuzzyPrefixLength() > 0) {
      throw refusal(sieve, "a fuzzy prefix length cannot be honoured; set it to 0");
    }
    return piece(sieve, text, edits(text, distance));
  }

  /** Returns null for a stop word, as Lucene does without the tilde. */
  private @Nullable Query words(String field, String text, int edits) throws ParseException {
    try {
      WordQuery query = WordField.of(field, getAnalyzer()).match(text).maxEdits(edits);
      if (!query.hasWords()) {
        return null;
      }
      return getDefaultOperator() == Operator.AND ? query.allWords() : query;
    } catch (IllegalArgumentException e) {
      throw (ParseException)
          new ParseException("field \"" + field + "\": " + e.getMessage()).initCause(e);
    }
  }

  /** A distance below 1 is a similarity, as in Lucene. Others are not capped at Lucene's 2. */
  private static int edits(String text, float distance) throws ParseException {
    if (distance < 1) {
      return FuzzyQuery.floatToEdits(distance, text.codePointCount(0, text.length()));
    }
    if (distance != Math.rint(distance)) {
      throw new ParseException("the number of edits must be whole, not " + distance);
    }
    return (int) distance;
  }

  @Override
  protected Query getPrefixQuery(String field, String prefix) throws ParseException {
    return sieveFields.containsKey(field)
        ? getWildcardQuery(field, SieveWildcardQuery.escape(prefix) + "*")
        : super.getPrefixQuery(field, prefix);
  }

  @Override
  protected Query getWildcardQuery(String field, String pattern) throws ParseException {
    SieveField terms = termFields.get(field);
    if (terms != null && (pattern.startsWith("*") || pattern.startsWith("?"))) {
      // As in Lucene, the pattern must match all of a term.
      return checked(terms, () -> terms.wildcard(pattern).wholeValue());
    }
    SieveField sieve = sieveFields.get(field);
    if (sieve == null) {
      return super.getWildcardQuery(field, pattern);
    }
    boolean anyValue = pattern.chars().allMatch(c -> c == '*');
    return checked(
        sieve, () -> anyValue ? sieve.wildcard("*").wholeValue() : sieve.wildcard(pattern));
  }

  @Override
  protected Query getRegexpQuery(String field, String regexp) throws ParseException {
    SieveField sieve = sieveFields.get(field);
    return sieve == null
        ? super.getRegexpQuery(field, regexp)
        : checked(sieve, () -> sieve.regexp(regexp));
  }

  @Override
  protected Query getRangeQuery(
      String field, String lower, String upper, boolean withLower, boolean withUpper)
      throws ParseException {
    SieveField sieve = sieveFields.get(field);
    if (sieve != null) {
      throw refusal(sieve, "it has no order, and so no ranges; use a string or point field");
    }
    return super.getRangeQuery(field, lower, upper, withLower, withUpper);
  }

  /** Returns null for text of which the field keeps nothing, as Lucene does for a stop word. */
  private static @Nullable Query piece(SieveField sieve, String text, int edits)
      throws ParseException {
    return checked(
        sieve,
        () -> {
          if (text.isEmpty() || (!text.isBlank() && sieve.fold(text).isEmpty())) {
            return null;
          }
          return edits == 0
              ? sieve.contains(text)
              : sieve.approximate(text, edits).metric(Metric.SWAP);
        });
  }

  private static <T extends @Nullable SieveQuery> T checked(SieveField sieve, Supplier<T> maker)
      throws ParseException {
    try {
      T query = maker.get();
      if (query != null) {
        query.checkComplete();
      }
      return query;
    } catch (IllegalArgumentException e) {
      throw (ParseException) refusal(sieve, e.getMessage()).initCause(e);
    }
  }

  private static ParseException refusal(SieveField sieve, @Nullable String cause) {
    return new ParseException(
        (sieve.isOnTerms() ? "field \"" : "sieve field \"") + sieve.name() + "\": " + cause);
  }

  /**
   * Lucene joins neighbouring terms with spaces, for the analyzer to part them. An escaped space
   * looks the same by then, so the tokens that were just read tell where each term starts.
   */
  private List<String> separateTerms(String joined) {
    if (joined.indexOf(' ') < 0 || token.kind != TERM) {
      return List.of(joined);
    }
    Deque<String> terms = new ArrayDeque<>();
    int end = joined.length();
    for (Token read : tokensBackwards()) {
      int start = Math.max(0, end - ESCAPE.matcher(read.image).replaceAll("?").length());
      terms.push(joined.substring(start, end));
      end = start - 1;
      if (end < 0) {
        break;
      }
    }
    return List.copyOf(terms);
  }

  /** Returns the tokens that have been read, the latest first. */
  @SuppressWarnings("ReferenceEquality") // tokens are the links of a list
  private Deque<Token> tokensBackwards() {
    Deque<Token> tokens = new ArrayDeque<>();
    for (Token read = beforeFirst; read != token; read = read.next) {
      tokens.push(read.next);
    }
    return tokens;
  }
}
