/**
 * Lucene's classic query syntax for Gramsieve's queries. It needs {@code lucene-queryparser}. Read
 * {@link org.gramsieve.queryparser.SieveQueryParser} first.
 */
@NullMarked
package org.gramsieve.queryparser;

import org.jspecify.annotations.NullMarked;
