/**
 * Reads price and forecast files. Every file becomes tables of text, every table is laid out by one reader with the
 * help of its publisher's description, and the rows become quotes that are put on a grid. Doubt is an error.
 */
@NullMarked
package energy.lookahead.internal.marketdata;

import org.jspecify.annotations.NullMarked;
