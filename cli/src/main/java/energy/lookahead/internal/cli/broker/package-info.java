/** A real Kafka broker inside this process. */
@NullMarked
package energy.lookahead.internal.cli.broker;

import org.jspecify.annotations.NullMarked;
