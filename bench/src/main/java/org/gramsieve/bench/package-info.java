/** Races against peers, and long runs that look for faults. {@code bench/run} starts them. */
@NullMarked
package org.gramsieve.bench;

import org.jspecify.annotations.NullMarked;
