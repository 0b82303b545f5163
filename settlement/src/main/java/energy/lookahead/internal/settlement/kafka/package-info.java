/** Settlement on Kafka Streams. */
@NullMarked
package energy.lookahead.internal.settlement.kafka;

import org.jspecify.annotations.NullMarked;
