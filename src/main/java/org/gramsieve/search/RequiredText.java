package org.gramsieve.search;

import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.WholeText;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * What the folded text of every hit of a sieve query holds.
 *
 * @param signature the settings of the field
 * @hidden
 */
@Internal
public record RequiredText(String field, String signature, Requirement requirement) {
  /** Returns null if the query's field does not keep its text. */
  public static @Nullable RequiredText of(SieveQuery query) {
    FieldFormat format = query.format();
    return WholeText.isKeptBy(format)
        ? new RequiredText(
            query.field(), format.signature(), query.matcher(Checkpoint.never()).requirement())
        : null;
  }
}
