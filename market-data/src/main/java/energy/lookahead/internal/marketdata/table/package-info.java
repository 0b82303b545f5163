/** Turns files into rows of text, whatever their packing, encoding and syntax. Knows nothing of prices or times. */
@NullMarked
package energy.lookahead.internal.marketdata.table;

import org.jspecify.annotations.NullMarked;
