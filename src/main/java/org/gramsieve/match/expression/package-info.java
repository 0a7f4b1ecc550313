/**
 * Finds wildcards and regular expressions in linear time. Read {@link
 * org.gramsieve.match.expression.ExpressionMatcher} first.
 */
@NullMarked
package org.gramsieve.match.expression;

import org.jspecify.annotations.NullMarked;
