/** One reader for each way of writing a table down. */
@NullMarked
package energy.lookahead.internal.marketdata.syntax;

import org.jspecify.annotations.NullMarked;
