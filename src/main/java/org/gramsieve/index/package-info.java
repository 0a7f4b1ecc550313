/** The stored format: the one place that writes and reads it. */
@NullMarked
package org.gramsieve.index;

import org.jspecify.annotations.NullMarked;
