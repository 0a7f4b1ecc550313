/**
 * Runs word queries on an index: reads the postings of each word's forms, and scores. Read {@link
 * org.gramsieve.search.words.WordSearch} first.
 */
@NullMarked
package org.gramsieve.search.words;

import org.jspecify.annotations.NullMarked;
