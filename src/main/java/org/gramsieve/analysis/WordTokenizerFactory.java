package org.gramsieve.analysis;

import static org.gramsieve.analysis.FoldingTokenizerFactory.flag;

import java.util.Map;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.util.AttributeFactory;
import org.gramsieve.analysis.fold.StandardFolding;

/**
 * Creates a {@link WordTokenizer}, which is the one part of {@link SieveAnalyzer}. Its options are
 * {@code caseSensitive} and {@code ignoreAccents}, both {@code false} by default.
 *
 * <pre>{@code
 * Analyzer analyzer =
 *     CustomAnalyzer.builder()
 *         .withTokenizer("sieveWords", "ignoreAccents", "true")
 *         .addTokenFilter("porterStem")
 *         .withPositionIncrementGap(SieveAnalyzer.VALUE_GAP)
 *         .build();
 * }</pre>
 */
public final class WordTokenizerFactory extends TokenizerFactory {
  /** The name under which Lucene finds this factory. */
  public static final String NAME = "sieveWords";

  private final StandardFolding folding;

  /**
   * Creates a factory.
   *
   * @param args the options, which are removed from the map
   * @throws IllegalArgumentException if an option is unknown, or neither true nor false
   */
  public WordTokenizerFactory(Map<String, String> args) {
    super(args);
    folding = StandardFolding.version2(flag(args, "caseSensitive"), flag(args, "ignoreAccents"));
    if (!args.isEmpty()) {
      throw new IllegalArgumentException(
          "Unknown parameters: " + args + "; " + NAME + " takes caseSensitive and ignoreAccents");
    }
  }

  /** Exists for Java's service loader, and always throws. */
  public WordTokenizerFactory() {
    throw defaultCtorException();
  }

  @Override
  public WordTokenizer create(AttributeFactory factory) {
    return new WordTokenizer(factory, folding);
  }
}
