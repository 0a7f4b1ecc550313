/** The Lucene queries that the plugins of all engines share. */
@NullMarked
package org.gramsieve.queries;

import org.jspecify.annotations.NullMarked;
