/** What is told of a run: its tables, its summary and its page. */
@NullMarked
package energy.lookahead.internal.report.run;

import org.jspecify.annotations.NullMarked;
