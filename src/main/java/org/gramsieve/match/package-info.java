/**
 * The options that say how a match is judged. Read {@link org.gramsieve.match.Metric} first.
 *
 * <p>The packages below this one hold the string algorithms. They work on arrays, know nothing of
 * indexes, and are not part of the API.
 */
@NullMarked
package org.gramsieve.match;

import org.jspecify.annotations.NullMarked;
