/**
 * Finds text with no edits: one pattern, or many needles in one pass. Read {@link
 * org.gramsieve.match.exact.ExactMatcher} first.
 */
@NullMarked
package org.gramsieve.match.exact;

import org.jspecify.annotations.NullMarked;
