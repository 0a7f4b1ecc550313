/**
 * Works on plain strings, with no index: removing keywords, and preparing texts to be compared or
 * aligned. Read {@link org.gramsieve.search.text.Remover} first.
 */
@NullMarked
package org.gramsieve.search.text;

import org.jspecify.annotations.NullMarked;
