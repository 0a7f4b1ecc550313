/**
 * Occurrences of several patterns that stand near each other. Read {@link
 * org.gramsieve.match.proximity.Arrangements} first.
 */
@NullMarked
package org.gramsieve.match.proximity;

import org.jspecify.annotations.NullMarked;
