/**
 * Joins two tables by the likeness of their names. Read {@link org.gramsieve.cli.link.Linker}
 * first.
 */
@NullMarked
package org.gramsieve.cli.link;

import org.jspecify.annotations.NullMarked;
