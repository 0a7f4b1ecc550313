/**
 * Chooses the cheapest way to pick the candidate documents of a segment, without losing a match.
 * Read {@link org.gramsieve.search.plan.SegmentSearch} first.
 */
@NullMarked
package org.gramsieve.search.plan;

import org.jspecify.annotations.NullMarked;
