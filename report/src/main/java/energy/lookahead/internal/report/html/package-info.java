/** The pages: each is a script that draws one JSON document, in one file with the chart library. */
@NullMarked
package energy.lookahead.internal.report.html;

import org.jspecify.annotations.NullMarked;
