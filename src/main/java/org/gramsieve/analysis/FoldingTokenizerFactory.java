package org.gramsieve.analysis;

import java.util.Map;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.util.AttributeFactory;
import org.gramsieve.analysis.fold.StandardFolding;

/**
 * Creates a {@link FoldingTokenizer}. Its options are {@code caseSensitive} and {@code
 * ignoreAccents}, both {@code false} by default, and {@code foldingVersion}, 1 by default.
 *
 * <pre>{@code
 * Analyzer analyzer =
 *     CustomAnalyzer.builder().withTokenizer("sieveFolding", "ignoreAccents", "true").build();
 * }</pre>
 */
public final class FoldingTokenizerFactory extends TokenizerFactory {
  /** The name under which Lucene finds this factory. */
  public static final String NAME = "sieveFolding";

  private final StandardFolding folding;

  /**
   * Creates a factory.
   *
   * @param args the options, which are removed from the map
   * @throws IllegalArgumentException if an option is unknown, or neither true nor false
   */
  public FoldingTokenizerFactory(Map<String, String> args) {
    super(args);
    folding =
        new StandardFolding(
            getInt(args, "foldingVersion", 1),
            flag(args, "caseSensitive"),
            flag(args, "ignoreAccents"),
            false);
    if (!args.isEmpty()) {
      throw new IllegalArgumentException(
          "Unknown parameters: "
              + args
              + "; "
              + NAME
              + " takes caseSensitive, ignoreAccents and foldingVersion");
    }
  }

  /** Exists for Java's service loader, and always throws. */
  public FoldingTokenizerFactory() {
    throw defaultCtorException();
  }

  @Override
  public FoldingTokenizer create(AttributeFactory factory) {
    return new FoldingTokenizer(factory, folding);
  }

  /** Unlike {@code getBoolean}, this does not take "yes" for false. */
  static boolean flag(Map<String, String> args, String name) {
    String value = args.remove(name);
    if (value != null && !value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(name + " must be true or false, not \"" + value + '"');
    }
    return Boolean.parseBoolean(value);
  }
}
