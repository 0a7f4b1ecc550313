/** Phrases with slop on a sieve field, which the query languages of all engines have. */
@NullMarked
package org.gramsieve.phrase;

import org.jspecify.annotations.NullMarked;
