/**
 * Searches an ordinary text field that is cut into grams, for {@code PartitionQuery}. Read {@link
 * org.gramsieve.search.partition.PartitionWeight} first.
 */
@NullMarked
package org.gramsieve.search.partition;

import org.jspecify.annotations.NullMarked;
