/**
 * The front door: the fields that make queries, and requests given as named options. Read {@link
 * org.gramsieve.SieveField} first.
 */
@NullMarked
package org.gramsieve;

import org.jspecify.annotations.NullMarked;
