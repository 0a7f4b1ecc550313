/**
 * Suffix arrays, and the range minima that answer questions about them. Read {@link
 * org.gramsieve.match.suffix.SuffixArray} first.
 */
@NullMarked
package org.gramsieve.match.suffix;

import org.jspecify.annotations.NullMarked;
