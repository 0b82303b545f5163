/** Finds files, unpacks them and decodes their text. */
@NullMarked
package energy.lookahead.internal.marketdata.files;

import org.jspecify.annotations.NullMarked;
