/**
 * Picks the alerts that Lucene's {@code Monitor} has to run. It needs {@code lucene-monitor}. Read
 * {@link org.gramsieve.monitor.SievePresearcher} first.
 */
@NullMarked
package org.gramsieve.monitor;

import org.jspecify.annotations.NullMarked;
