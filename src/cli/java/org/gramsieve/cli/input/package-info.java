/**
 * Turns files and standard input into documents. Read {@link
 * org.gramsieve.cli.input.DocumentReader} first.
 */
@NullMarked
package org.gramsieve.cli.input;

import org.jspecify.annotations.NullMarked;
