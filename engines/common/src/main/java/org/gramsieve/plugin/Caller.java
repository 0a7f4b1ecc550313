package org.gramsieve.plugin;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells from the stack which kind of query an engine is building.
 *
 * <p>The engines call the same method of a field type for {@code term} as for {@code match}, and
 * the same analyzer for {@code match} as for {@code query_string}, and pass nothing that tells them
 * apart. Every query is built in a method {@code doToQuery} of a class that is named after it.
 */
final class Caller {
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
   * Says whether {@link RawTermRepair} will get to see the query. It sees the {@code query} and the
   * {@code post_filter} of a search, as far as the engine's own compound queries reach.
   */
  static boolean willBeRepaired() {
    List<StackWalker.StackFrame> frames = StackWalker.getInstance().walk(Stream::toList);
    int outermost = 0;
    for (int i = 0; i < frames.size(); i++) {
      StackWalker.StackFrame frame = frames.get(i);
      if (builds(frame) && frame.getClassName().startsWith("org.gramsieve.")) {
        return true;
      }
      if (builds(frame) && !frame.getClassName().contains("search.index.query.")) {
        return false;
      }
      outermost = frame.getMethodName().equals("toQuery") ? i : outermost;
    }
    return frames.get(outermost + 1).getMethodName().equals("parseSource");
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
