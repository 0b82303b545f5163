/** The vocabulary that every module shares. Records own their arrays: nobody writes to one after construction. */
@NullMarked
package energy.lookahead.internal.core;

import org.jspecify.annotations.NullMarked;
