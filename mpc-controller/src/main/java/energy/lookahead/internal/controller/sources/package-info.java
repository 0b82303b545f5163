/** Who decides what a pair commits to. Each pair has one source, which is chosen as its run starts. */
@NullMarked
package energy.lookahead.internal.controller.sources;

import org.jspecify.annotations.NullMarked;
