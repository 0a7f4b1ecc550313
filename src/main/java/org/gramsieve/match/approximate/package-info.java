/**
 * Finds one pattern within k edits, by scanning for its pieces and checking the text around them.
 * Read {@link org.gramsieve.match.approximate.ApproximateMatcher} first.
 */
@NullMarked
package org.gramsieve.match.approximate;

import org.jspecify.annotations.NullMarked;
