package org.gramsieve.solr;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.lucene.queryparser.flexible.standard.parser.EscapeQuerySyntaxImpl;
import org.apache.lucene.queryparser.flexible.standard.parser.ParseException;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.parser.QueryParserConstants;
import org.apache.solr.parser.Token;
import org.apache.solr.search.DisMaxQParser;
import org.apache.solr.search.ExtendedDismaxQParser;
import org.apache.solr.search.LuceneQParser;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SolrQueryParser;
import org.jspecify.annotations.Nullable;

/**
 * Another plugin's subclass of the standard parser, of {@code edismax} or of {@code dismax}. It
 * gives a field type the text of a clause alone, so all else is read from its query and parameters.
 */
record ForeignParser(QParser parser, String field) {
  /** A phrase with its slop, or an escaped character, which may be a quote. */
  private static final Pattern PHRASE =
      Pattern.compile("\\\\.|\"((?:\\\\.|[^\"\\\\])*+)\"(?:\\s*~(\\d+))?", Pattern.DOTALL);

  /** Returns null for the plugin's own parsers, and for those that have no operator or slop. */
  static @Nullable ForeignParser of(@Nullable QParser parser, String field) {
    return (parser instanceof LuceneQParser && !(parser instanceof StandardParser))
            || (parser instanceof ExtendedDismaxQParser && !(parser instanceof EdismaxParser))
            || (parser instanceof DisMaxQParser && !(parser instanceof DismaxParser))
        ? new ForeignParser(parser, field)
        : null;
  }

  /**
   * Returns the slop of a clause, or throws a 400 if the parser would lose a part of its meaning.
   */
  int slopOf(String text) {
    if (parser instanceof LuceneQParser && losesOperator(text)) {
      throw refusal("q.op=AND between bare words", "add sow=true, or write AND");
    }
    if (Clauses.wordsOf(text).size() < 2) {
      return 0;
    }
    if (losesPhraseBoost()) {
      throw refusal("pf, pf2, pf3 or ps", "name a text field there");
    }
    int usual = parser instanceof LuceneQParser ? 0 : params().getInt(DisMaxParams.QS, 0);
    Set<Integer> slops = new TreeSet<>();
    PHRASE
        .matcher(query())
        .results()
        .filter(phrase -> phrase.group(1) != null && unescape(phrase.group(1)).equals(text))
        .forEach(
            phrase ->
                slops.add(
                    phrase.group(2) == null || parser instanceof DisMaxQParser
                        ? usual
                        : (int) Float.parseFloat(phrase.group(2))));
    if (slops.size() > 1) {
      throw refusal("one phrase with two slops", "give it one");
    }
    return slops.isEmpty() ? 0 : slops.iterator().next();
  }

  /** {@code edismax} drops a boosting phrase that is no phrase query, and dismax its slop. */
  private boolean losesPhraseBoost() {
    List<String> names =
        parser instanceof ExtendedDismaxQParser
            ? List.of(DisMaxParams.PF, DisMaxParams.PF2, DisMaxParams.PF3)
            : parser instanceof DisMaxQParser && params().getInt(DisMaxParams.PS, 0) > 0
                ? List.of(DisMaxParams.PF)
                : List.of();
    return names.stream()
        .map(params()::getParams)
        .filter(Objects::nonNull)
        .anyMatch(lists -> List.of(String.join(" ", lists).split("[\\s^~]+")).contains(field));
  }

  /** Solr joins a run of bare words by OR, whatever the operator, unless it splits on spaces. */
  private boolean losesOperator(String word) {
    if (QueryParsing.parseOP(parser.getParam(QueryParsing.OP)) != SolrQueryParser.AND_OPERATOR
        || StandardParser.splitsOnWhitespace(parser)) {
      return false;
    }
    List<Token> tokens = StandardParser.tokensOf(query());
    if (tokens.isEmpty()) {
      return true; // It has a syntax of its own.
    }
    for (int i = 0; i < tokens.size(); i++) {
      if (isBare(tokens, i)
          && (isBare(tokens, i - 1) || isBare(tokens, i + 1))
          && unescape(tokens.get(i).image).equals(word)) {
        return true;
      }
    }
    return false;
  }

  /** Says whether a token is a word that is neither the name of a field nor follows one. */
  private static boolean isBare(List<Token> tokens, int i) {
    return i >= 0
        && tokens.get(i).kind == QueryParserConstants.TERM
        && tokens.get(i + 1).kind != QueryParserConstants.COLON
        && (i == 0 || tokens.get(i - 1).kind != QueryParserConstants.COLON);
  }

  static String unescape(String text) {
    try {
      return EscapeQuerySyntaxImpl.discardEscapeChar(text).toString();
    } catch (ParseException reportedBySolr) {
      return text;
    }
  }

  private String query() {
    return Objects.requireNonNullElse(parser.getString(), "");
  }

  private SolrParams params() {
    return SolrParams.wrapDefaults(parser.getLocalParams(), parser.getParams());
  }

  private SolrException refusal(String what, String remedy) {
    return Refusals.failRequest(
        SieveFieldType.unsupported(field, what + " in this parser; " + remedy));
  }
}
