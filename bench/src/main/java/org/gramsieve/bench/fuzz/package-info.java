/** Jazzer's targets. Each throws if an input breaks one of the properties that it names. */
@NullMarked
package org.gramsieve.bench.fuzz;

import org.jspecify.annotations.NullMarked;
