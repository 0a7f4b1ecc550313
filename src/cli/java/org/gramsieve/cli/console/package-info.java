/**
 * What a command has from its process: the standard streams, file names, and a way to fail. Read
 * {@link org.gramsieve.cli.console.Terminal} first.
 */
@NullMarked
package org.gramsieve.cli.console;

import org.jspecify.annotations.NullMarked;
