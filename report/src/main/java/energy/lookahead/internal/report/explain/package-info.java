/** What {@code explain} reads and prints. */
@NullMarked
package energy.lookahead.internal.report.explain;

import org.jspecify.annotations.NullMarked;
