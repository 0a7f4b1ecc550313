/**
 * Finds the forms of a query's words in a segment's dictionary, on the heap or on disk. Read {@link
 * org.gramsieve.search.forms.FormFinder} first.
 */
@NullMarked
package org.gramsieve.search.forms;

import org.jspecify.annotations.NullMarked;
