/** Marks the exact characters that queries match, in whole texts or in snippets. */
@NullMarked
package org.gramsieve.highlight;

import org.jspecify.annotations.NullMarked;
