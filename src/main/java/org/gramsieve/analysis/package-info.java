/**
 * The tokenizers and filters for analysis chains of your own, and their factories. Read {@link
 * org.gramsieve.analysis.KarpRabinFilter} first.
 */
@NullMarked
package org.gramsieve.analysis;

import org.jspecify.annotations.NullMarked;
