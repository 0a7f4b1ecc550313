/** The OpenSearch plugin: it translates mappings and requests into calls of the library. */
@NullMarked
package org.gramsieve.opensearch;

import org.jspecify.annotations.NullMarked;
