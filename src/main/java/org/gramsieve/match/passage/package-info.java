/** Finding the passages that a value shares with a text. */
@NullMarked
package org.gramsieve.match.passage;

import org.jspecify.annotations.NullMarked;
