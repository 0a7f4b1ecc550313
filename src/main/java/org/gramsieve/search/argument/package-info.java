/**
 * Checks and folds what users give to a query: patterns, keyword lists and the text of cost tables.
 * Read {@link org.gramsieve.search.argument.FoldedPattern} first.
 */
@NullMarked
package org.gramsieve.search.argument;

import org.jspecify.annotations.NullMarked;
