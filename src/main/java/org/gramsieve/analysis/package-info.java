/** Folding, which turns text into what is compared, and the filter that cuts it into grams. */
@NullMarked
package org.gramsieve.analysis;

import org.jspecify.annotations.NullMarked;
