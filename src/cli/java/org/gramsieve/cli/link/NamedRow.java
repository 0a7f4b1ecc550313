package org.gramsieve.cli.link;

import java.util.List;

/**
 * A row of a table.
 *
 * @param names its name, or its aliases, each of which is compared by itself
 */
public record NamedRow(String id, List<String> names) {}
