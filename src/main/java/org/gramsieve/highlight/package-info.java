/**
 * Marks the exact characters that queries match, in whole texts or in snippets. Read {@link
 * org.gramsieve.highlight.SieveHighlighter} first.
 */
@NullMarked
package org.gramsieve.highlight;

import org.jspecify.annotations.NullMarked;
