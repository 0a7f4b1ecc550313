/**
 * Corrects and completes what was typed, from the terms of an index. Read {@link
 * org.gramsieve.search.suggest.Suggester} first.
 */
@NullMarked
package org.gramsieve.search.suggest;

import org.jspecify.annotations.NullMarked;
