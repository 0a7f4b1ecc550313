/**
 * Works out which edits turn one whole text into another. Read {@link
 * org.gramsieve.match.align.Edit} first.
 */
@NullMarked
package org.gramsieve.match.align;

import org.jspecify.annotations.NullMarked;
