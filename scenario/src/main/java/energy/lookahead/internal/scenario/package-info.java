/** Reads the scenario file. Every refusal names the file, the line and the key. */
@NullMarked
package energy.lookahead.internal.scenario;

import org.jspecify.annotations.NullMarked;
