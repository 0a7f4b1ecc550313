/**
 * Runs sieve queries on the terms of an ordinary field. Read {@link
 * org.gramsieve.search.terms.TermSearch} first.
 */
@NullMarked
package org.gramsieve.search.terms;

import org.jspecify.annotations.NullMarked;
