package org.gramsieve.analysis;

import java.util.Map;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.gramsieve.analysis.fold.Grams;

/**
 * Makes a {@link KarpRabinFilter}. Its one option is {@code gramSize}, which is 4 by default.
 *
 * <pre>{@code
 * CustomAnalyzer.builder().withTokenizer("whitespace").addTokenFilter("karpRabin").build();
 * }</pre>
 */
public final class KarpRabinFilterFactory extends TokenFilterFactory {
  /** The name in Lucene's service registry. */
  public static final String NAME = "karpRabin";

  private final int gramSize;

  /** Creates a factory from its options. */
  public KarpRabinFilterFactory(Map<String, String> args) {
    super(args);
    gramSize = new Grams(getInt(args, "gramSize", Grams.DEFAULT_SIZE)).size();
    if (!args.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown options " + args.keySet() + "; the only one is gramSize");
    }
  }

  /** Exists for Lucene's service registry, and always throws. */
  public KarpRabinFilterFactory() {
    throw defaultCtorException();
  }

  @Override
  public TokenStream create(TokenStream input) {
    return new KarpRabinFilter(input, gramSize);
  }
}
