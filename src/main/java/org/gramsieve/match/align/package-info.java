/** Aligning two whole texts. */
@NullMarked
package org.gramsieve.match.align;

import org.jspecify.annotations.NullMarked;
