package org.gramsieve.analysis.fold;

import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;

/**
 * The default folding: NFKC, full case folding, one space for each run of white space, plain quotes
 * and dashes, and no invisible characters. It follows Unicode 13 on every JDK, and takes linear
 * time. {@code ClusterRules} and {@code Deletions} state the rules, {@code FoldingPass} applies
 * them, and docs/analysis.md lists them.
 *
 * @param version which rules apply; indexes hold folded text, so a released version never changes
 * @param caseSensitive whether case is kept
 * @param ignoreAccents whether letters lose their accents
 * @param ignoreSeparators whether only letters, numbers and marks are kept; it needs version 2
 */
@Internal
public record StandardFolding(
    int version, boolean caseSensitive, boolean ignoreAccents, boolean ignoreSeparators)
    implements Folding {
  /** The latest version. */
  public static final int MAX_VERSION = 2;

  /** Checks the version. */
  public StandardFolding {
    checkVersion(version);
  }

  /** Creates a folding of version 1. */
  public StandardFolding(boolean caseSensitive, boolean ignoreAccents) {
    this(1, caseSensitive, ignoreAccents, false);
  }

  /** Returns a folding of version 2 that keeps separators. */
  public static StandardFolding version2(boolean caseSensitive, boolean ignoreAccents) {
    return new StandardFolding(2, caseSensitive, ignoreAccents, false);
  }

  /** Returns the version, unless there is no such version. */
  public static int checkVersion(int version) {
    if (version < 1 || version > MAX_VERSION) {
      throw new IllegalArgumentException("the folding version must be 1 or 2, not " + version);
    }
    return version;
  }

  @Override
  public FoldedText foldValue(String value, Checkpoint checkpoint) {
    return new FoldingPass(this, value, /* strip= */ true, checkpoint).run();
  }

  @Override
  public FoldedText foldPattern(String pattern) {
    return new FoldingPass(this, pattern, /* strip= */ false, Checkpoint.never()).run();
  }

  @Override
  public boolean keepsWordBoundaries() {
    return !ignoreSeparators;
  }

  @Override
  public String signature() {
    return (version == 1 ? "standard" : "standard version " + version)
        + (caseSensitive ? ", case-sensitive" : "")
        + (ignoreAccents ? ", ignoring accents" : "")
        + (ignoreSeparators ? ", ignoring separators" : "");
  }
}
