/**
 * Keeps the command line's index up to date with its files. Read {@link
 * org.gramsieve.cli.store.IndexUpdate} first.
 */
@NullMarked
package org.gramsieve.cli.store;

import org.jspecify.annotations.NullMarked;
