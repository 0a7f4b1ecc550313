/**
 * The terms of segments, kept on the heap within a bound. Read {@link
 * org.gramsieve.search.dictionary.DictionaryStore} first.
 */
@NullMarked
package org.gramsieve.search.dictionary;

import org.jspecify.annotations.NullMarked;
