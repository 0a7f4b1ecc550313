/**
 * Runs word queries on an index: finds the forms of each word in a segment's dictionary, reads
 * their postings, and scores. Read {@link org.gramsieve.search.words.WordSearch} first.
 */
@NullMarked
package org.gramsieve.search.words;

import org.jspecify.annotations.NullMarked;
