package org.gramsieve.match.keyword;

import org.apache.lucene.util.Accountable;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher;

/** A compiled list. Its size leaves out the list itself, its options and its rules. */
@Internal
public interface ListMatcher extends TextMatcher, Accountable {}
