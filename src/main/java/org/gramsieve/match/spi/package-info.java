/**
 * What a matcher offers to the queries and planners that use it. Read {@link
 * org.gramsieve.match.spi.TextMatcher} first.
 */
@NullMarked
package org.gramsieve.match.spi;

import org.jspecify.annotations.NullMarked;
