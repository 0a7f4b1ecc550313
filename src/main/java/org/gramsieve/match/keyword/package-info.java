/**
 * Finds a list of keywords in one pass, exactly or within edits. Read {@link
 * org.gramsieve.match.keyword.KeywordMatcher} first.
 */
@NullMarked
package org.gramsieve.match.keyword;

import org.jspecify.annotations.NullMarked;
