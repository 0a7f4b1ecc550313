/**
 * Prints hits as text, JSON or a page of HTML. Read {@link org.gramsieve.cli.report.Report} first.
 */
@NullMarked
package org.gramsieve.cli.report;

import org.jspecify.annotations.NullMarked;
