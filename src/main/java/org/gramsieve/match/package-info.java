/** String algorithms over arrays of folded text. Nothing here knows of indexes. */
@NullMarked
package org.gramsieve.match;

import org.jspecify.annotations.NullMarked;
