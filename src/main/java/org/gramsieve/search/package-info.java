/** The queries, and the plans, weights and scorers that run them. */
@NullMarked
package org.gramsieve.search;

import org.jspecify.annotations.NullMarked;
