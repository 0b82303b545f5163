/** Reads the inputs that arrive while a run goes on: files that grow, and JSON records. */
@NullMarked
package energy.lookahead.internal.marketdata.live;

import org.jspecify.annotations.NullMarked;
