/** The Elasticsearch plugin: it translates mappings and requests into calls of the library. */
@NullMarked
package org.gramsieve.elasticsearch;

import org.jspecify.annotations.NullMarked;
