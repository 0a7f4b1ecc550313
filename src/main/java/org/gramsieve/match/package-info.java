/**
 * The options {@link org.gramsieve.match.Metric} and {@link org.gramsieve.match.Overlap}. The rest
 * is internal: string algorithms over arrays of folded text, which know nothing of indexes.
 */
@NullMarked
package org.gramsieve.match;

import org.jspecify.annotations.NullMarked;
