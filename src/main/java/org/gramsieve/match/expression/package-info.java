/** Matching wildcards and regular expressions. */
@NullMarked
package org.gramsieve.match.expression;

import org.jspecify.annotations.NullMarked;
