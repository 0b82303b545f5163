/** Rows of text, which is all that later stages know of a file. */
@NullMarked
package energy.lookahead.internal.marketdata.table;

import org.jspecify.annotations.NullMarked;
