/**
 * Folding: turns text into the form in which it is compared, and keeps the way back to the original
 * offsets. Read {@link org.gramsieve.analysis.fold.Folding} first.
 */
@NullMarked
package org.gramsieve.analysis.fold;

import org.jspecify.annotations.NullMarked;
