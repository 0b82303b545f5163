/** The controller as a plain state machine: market events in, plans and actions out. */
@NullMarked
package energy.lookahead.internal.controller;

import org.jspecify.annotations.NullMarked;
