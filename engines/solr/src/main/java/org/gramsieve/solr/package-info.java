/** The Solr plugin: it translates schemas and requests into calls of the library. */
@NullMarked
package org.gramsieve.solr;

import org.jspecify.annotations.NullMarked;
