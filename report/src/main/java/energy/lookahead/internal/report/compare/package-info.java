/** The files, table and page of a comparison. */
@NullMarked
package energy.lookahead.internal.report.compare;

import org.jspecify.annotations.NullMarked;
