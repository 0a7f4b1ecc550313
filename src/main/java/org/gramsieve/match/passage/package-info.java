/**
 * Finds the passages that a value shares with a text. Read {@link
 * org.gramsieve.match.passage.PassageMatcher} first.
 */
@NullMarked
package org.gramsieve.match.passage;

import org.jspecify.annotations.NullMarked;
