package org.gramsieve.analysis.fold;

import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;

/**
 * The default folding: NFKC, full case folding, one space for each run of white space, plain quotes
 * and dashes, and no soft hyphens or zero-width spaces. It follows Unicode 13 on every JDK, and
 * takes linear time. {@code ClusterRules} states the rules, and {@code FoldingPass} applies them.
 *
 * @param caseSensitive whether case is kept
 * @param ignoreAccents whether Latin and Greek letters lose their accents
 */
@Internal
public record StandardFolding(boolean caseSensitive, boolean ignoreAccents) implements Folding {
  @Override
  public FoldedText foldValue(String value, Checkpoint checkpoint) {
    return new FoldingPass(this, value, /* strip= */ true, checkpoint).run();
  }

  @Override
  public FoldedText foldPattern(String pattern) {
    return new FoldingPass(this, pattern, /* strip= */ false, Checkpoint.never()).run();
  }

  @Override
  public String signature() {
    return "standard"
        + (caseSensitive ? ", case-sensitive" : "")
        + (ignoreAccents ? ", ignoring accents" : "");
  }
}
