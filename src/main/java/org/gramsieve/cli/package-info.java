/**
 * The command line. {@link org.gramsieve.cli.Main} is its only public class.
 *
 * <p>{@code FileTree} finds the files, {@code TextInput} decodes each, and {@code DocumentReader}
 * makes documents of it. Either {@code Scan} checks those at once, or {@code IndexUpdate} stores
 * them for {@code IndexSearch}. Both fill a {@code Ranking}, whose documents the reports print, so
 * the output does not depend on the way taken.
 */
@NullMarked
package org.gramsieve.cli;

import org.jspecify.annotations.NullMarked;
