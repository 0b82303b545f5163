/** The controller on Kafka Streams. */
@NullMarked
package energy.lookahead.internal.controller.kafka;

import org.jspecify.annotations.NullMarked;
