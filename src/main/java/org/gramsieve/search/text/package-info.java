/**
 * Works on plain strings, with no index: removing keywords, and joining texts to compare them. Read
 * {@link org.gramsieve.search.text.Remover} first.
 */
@NullMarked
package org.gramsieve.search.text;

import org.jspecify.annotations.NullMarked;
