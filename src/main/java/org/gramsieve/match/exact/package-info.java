/** Finds one pattern with no edits. Read {@link org.gramsieve.match.exact.ExactMatcher} first. */
@NullMarked
package org.gramsieve.match.exact;

import org.jspecify.annotations.NullMarked;
