package org.gramsieve.plugin;

import java.util.HashSet;
import java.util.Set;

/**
 * Tells from the stack which kind of query an engine is building.
 *
 * <p>The engines call the same method of a field type for {@code term} as for {@code match}, and
 * the same analyzer for {@code match} as for {@code query_string}, and pass nothing that tells them
 * apart. Every query is built in a method {@code doToQuery} of a class that is named after it.
 */
public final class Caller {
  private static final String BUILD = "doToQuery";

  private static final Set<String> FULL_TEXT_BUILDERS =
      Set.of(
          "MatchQueryBuilder",
          "MatchBoolPrefixQueryBuilder",
          "MatchPhraseQueryBuilder",
          "MatchPhrasePrefixQueryBuilder",
          "MultiMatchQueryBuilder",
          "QueryStringQueryBuilder",
          "SimpleQueryStringBuilder");

  private static final Set<String> REPAIRED_UNDER =
      Set.of(
          "SearchService.parseSource",
          "SearchService.canMatch",
          "SearchRepair",
          "RepairedQueryBuilder",
          "AliasValidator",
          "TransportValidateQueryAction");

  private Caller() {}

  /** Says whether the query looks for text inside a value, and not for a whole value. */
  static boolean isFullText() {
    return StackWalker.getInstance()
        .walk(frames -> frames.filter(Caller::builds).findFirst())
        .filter(builder -> FULL_TEXT_BUILDERS.contains(simpleName(builder)))
        .isPresent();
  }

  /** Says whether {@code query_string} has joined neighbouring operands into one text. */
  static boolean joinedOperands() {
    return isIn("QueryParser", "MultiTerm");
  }

  /** Says whether {@code simple_query_string} is about to make a prefix query of its own. */
  static boolean makesOwnPrefixQuery() {
    return isIn("SimpleQueryStringQueryParser", "newPossiblyAnalyzedQuery");
  }

  /** Says whether {@code query_string} is about to make a regexp query of its own. */
  static boolean makesOwnRegexpQuery() {
    return isIn("QueryParserBase", "getRegexpQuery");
  }

  /**
   * Says whether {@link RawTermRepair} will get to see the query, or nobody will run it. That holds
   * for all that is built from the body or the alias of a search.
   */
  static boolean willBeRepaired() {
    Set<String> stack = stack();
    return REPAIRED_UNDER.stream().anyMatch(stack::contains)
        || stack.containsAll(
            Set.of("SearchService.createContext", "DefaultSearchContext.preProcess"));
  }

  /** Says whether a document is new, and not one that a replica or a recovery must take. */
  static boolean indexesOnPrimary() {
    return stack().contains("IndexShard.applyIndexOperationOnPrimary");
  }

  /** Says whether the plugin's highlighter will replace what one of the engine's is making. */
  public static boolean willBeHighlightedAgain() {
    Set<String> stack = stack();
    return (stack.contains("UnifiedHighlighter") || stack.contains("PlainHighlighter"))
        && !stack.contains("MergingHighlighter");
  }

  /** Returns each class on the stack, alone and with its method. */
  private static Set<String> stack() {
    Set<String> names = new HashSet<>();
    StackWalker.getInstance()
        .forEach(
            frame -> {
              names.add(simpleName(frame));
              names.add(simpleName(frame) + "." + frame.getMethodName());
            });
    return names;
  }

  private static boolean isIn(String className, String method) {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .takeWhile(frame -> !builds(frame))
                    .anyMatch(
                        frame ->
                            frame.getMethodName().equals(method)
                                && simpleName(frame).equals(className)));
  }

  private static boolean builds(StackWalker.StackFrame frame) {
    return frame.getMethodName().equals(BUILD);
  }

  private static String simpleName(StackWalker.StackFrame frame) {
    String name = frame.getClassName();
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
