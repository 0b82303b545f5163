/** Users' conditions, in the syntax of CEL. */
@NullMarked
package energy.lookahead.internal.controller.expressions;

import org.jspecify.annotations.NullMarked;
