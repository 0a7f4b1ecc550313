/**
 * Finds and ranks the matching documents, by a scan or in an index. Read {@link
 * org.gramsieve.cli.hits.Scan} first.
 */
@NullMarked
package org.gramsieve.cli.hits;

import org.jspecify.annotations.NullMarked;
