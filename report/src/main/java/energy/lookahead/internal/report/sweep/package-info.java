/** What is told of a sweep. */
@NullMarked
package energy.lookahead.internal.report.sweep;

import org.jspecify.annotations.NullMarked;
