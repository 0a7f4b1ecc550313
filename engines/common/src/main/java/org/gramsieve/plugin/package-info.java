/**
 * What the plugins for OpenSearch and Elasticsearch have in common. Nothing here touches a class of
 * either engine. What is public is so for the two plugins alone.
 */
@NullMarked
package org.gramsieve.plugin;

import org.jspecify.annotations.NullMarked;
