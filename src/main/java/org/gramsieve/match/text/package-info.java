/**
 * What every algorithm needs to read folded text: views of its bytes, UTF-8, character classes, and
 * a way to be stopped. Read {@link org.gramsieve.match.text.Slice} first.
 */
@NullMarked
package org.gramsieve.match.text;

import org.jspecify.annotations.NullMarked;
