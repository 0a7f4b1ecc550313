package org.gramsieve.plugin;

import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code that the plugin looks for on the stack, where an engine passes nothing that says what it
 * is doing. A node does not start unless all of it {@linkplain #checkAllExist exists}, so a renamed
 * class cannot change hits.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Caller {
  MATCH_PARSER(null, ".index.search.MatchQuery", ".index.search.MatchQueryParser"),
  QUERY_STRING_PARSER(null, ".index.search.QueryStringQueryParser"),
  SIMPLE_PARSER(null, ".index.search.SimpleQueryStringQueryParser"),
  LUCENE_PARSER(null, "org.apache.lucene.queryparser.classic.QueryParserBase"),
  JOINED_OPERANDS("MultiTerm", "org.apache.lucene.queryparser.classic.QueryParser"),
  REPAIR("build", RawTermRepair.class.getName()),
  ALIAS_CHECK(null, ".cluster.metadata.AliasValidator"),
  QUERY_CHECK(null, ".action.admin.indices.validate.query.TransportValidateQueryAction"),
  SHARD_CHECK("canMatch", ".search.SearchService"),
  PRIMARY("applyIndexOperationOnPrimary", ".index.shard.IndexShard"),
  UNIFIED_HIGHLIGHTER(
      null,
      ".search.fetch.subphase.highlight.UnifiedHighlighter",
      ".search.fetch.subphase.highlight.DefaultHighlighter"),
  PLAIN_HIGHLIGHTER(null, ".search.fetch.subphase.highlight.PlainHighlighter"),
  OUR_HIGHLIGHTER(null, FieldMarker.class.getName());

  private static final List<Caller> PARSERS =
      List.of(MATCH_PARSER, QUERY_STRING_PARSER, SIMPLE_PARSER, LUCENE_PARSER);

  private final @Nullable String method;
  private final List<String> classes;

  /**
   * @param method a public one, or null for any
   * @param classes the names of one class in the two engines. A dot stands for the engine's package
   */
  Caller(@Nullable String method, String... classes) {
    this.method = method;
    this.classes = List.of(classes);
  }

  /** Throws unless the engine whose package this is, such as {@code org.opensearch}, has all. */
  public static void checkAllExist(String engine) {
    for (Caller caller : values()) {
      if (caller.classes.stream()
          .noneMatch(c -> caller.exists(c.startsWith(".") ? engine + c : c))) {
        throw new IllegalStateException(
            "gramsieve does not fit this release of the server, which lacks %s%s; install a newer gramsieve"
                .formatted(caller.classes, caller.method == null ? "" : "." + caller.method));
      }
    }
  }

  private boolean exists(String className) {
    try {
      Class<?> found = Class.forName(className, false, Caller.class.getClassLoader());
      return method == null
          || Arrays.stream(found.getMethods())
              .anyMatch(m -> m.getName().equals(method) && m.getDeclaringClass().equals(found));
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /** Returns the innermost parser of full-text queries that is at work, or null if none is. */
  static @Nullable Caller parser() {
    return innermostInQuery(PARSERS);
  }

  /** Says whether {@code query_string} has joined neighbouring operands into one text. */
  static boolean joinedOperands() {
    return innermostInQuery(List.of(JOINED_OPERANDS)) != null;
  }

  /** Says whether {@link RawTermRepair} will get to see the query, or nobody will run it. */
  static boolean willBeRepaired() {
    return anyOf(REPAIR, ALIAS_CHECK, QUERY_CHECK, SHARD_CHECK);
  }

  /** Says whether a document is new, and not one that a replica or a recovery must take. */
  static boolean indexesOnPrimary() {
    return anyOf(PRIMARY);
  }

  /** Says whether the plugin's highlighter will replace what one of the engine's is making. */
  public static boolean willBeHighlightedAgain() {
    return anyOf(UNIFIED_HIGHLIGHTER, PLAIN_HIGHLIGHTER) && !anyOf(OUR_HIGHLIGHTER);
  }

  private static boolean anyOf(Caller... callers) {
    return StackWalker.getInstance().walk(frames -> first(frames, List.of(callers)) != null);
  }

  /** It stops at the builder of the query only to save time, as no parser stands below that. */
  private static @Nullable Caller innermostInQuery(List<Caller> callers) {
    return StackWalker.getInstance()
        .walk(all -> first(all.takeWhile(f -> !f.getMethodName().equals("doToQuery")), callers));
  }

  private static @Nullable Caller first(Stream<StackFrame> frames, List<Caller> callers) {
    return frames.flatMap(f -> callers.stream().filter(c -> c.is(f))).findFirst().orElse(null);
  }

  private boolean is(StackFrame frame) {
    String name = frame.getClassName();
    String outermost = name.contains("$") ? name.substring(0, name.indexOf('$')) : name;
    return classes.stream().anyMatch(outermost::endsWith)
        && (method == null || method.equals(frame.getMethodName()));
  }
}
