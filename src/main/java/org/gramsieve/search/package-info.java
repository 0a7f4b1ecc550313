/**
 * The queries, with the weight and the scorer that run them. Read {@link
 * org.gramsieve.search.SieveQuery} first.
 */
@NullMarked
package org.gramsieve.search;

import org.jspecify.annotations.NullMarked;
