/** Matching a list of keywords, exactly and within edits. */
@NullMarked
package org.gramsieve.match.keyword;

import org.jspecify.annotations.NullMarked;
