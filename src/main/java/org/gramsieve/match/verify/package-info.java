/**
 * Computes the edit distances in a window of text, and picks the occurrences to report. Read {@link
 * org.gramsieve.match.verify.WindowChecker} first.
 */
@NullMarked
package org.gramsieve.match.verify;

import org.jspecify.annotations.NullMarked;
