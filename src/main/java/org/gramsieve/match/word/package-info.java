/**
 * Matches the words of a query, with typos, against the words of a text. Read {@link
 * org.gramsieve.match.word.QueryWords} first.
 */
@NullMarked
package org.gramsieve.match.word;

import org.jspecify.annotations.NullMarked;
