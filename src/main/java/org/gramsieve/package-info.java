/** Exact and approximate substring search for Lucene. Start at {@link org.gramsieve.SieveField}. */
@NullMarked
package org.gramsieve;

import org.jspecify.annotations.NullMarked;
