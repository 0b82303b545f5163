/** What a user gets to see and keep of a result. */
@NullMarked
package energy.lookahead.internal.report;

import org.jspecify.annotations.NullMarked;
