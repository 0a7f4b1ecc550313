/**
 * The stored format: the one place that writes and reads it. Read {@link
 * org.gramsieve.index.DocumentEncoder} first.
 */
@NullMarked
package org.gramsieve.index;

import org.jspecify.annotations.NullMarked;
