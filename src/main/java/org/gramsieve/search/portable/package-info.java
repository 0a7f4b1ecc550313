/**
 * Hides what differs between Lucene 9 and 10. Its classes stand once for each version, in {@code
 * src/main/lucene9} and {@code src/main/lucene10}. Read {@link
 * org.gramsieve.search.portable.PortableWeight} first.
 */
@NullMarked
package org.gramsieve.search.portable;

import org.jspecify.annotations.NullMarked;
