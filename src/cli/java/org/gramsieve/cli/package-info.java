/**
 * The commands of the command line, and their options. Read {@link org.gramsieve.cli.Main} first.
 */
@NullMarked
package org.gramsieve.cli;

import org.jspecify.annotations.NullMarked;
