/** The files, the summary and the report of an investment. */
@NullMarked
package energy.lookahead.internal.report.invest;

import org.jspecify.annotations.NullMarked;
