/** The publisher on Kafka. */
@NullMarked
package energy.lookahead.internal.publisher.kafka;

import org.jspecify.annotations.NullMarked;
