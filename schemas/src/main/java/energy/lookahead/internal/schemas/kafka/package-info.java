/** What all Kafka clients of the product share: settings, topic creation, the run registry, reading a run, and the shell of a Streams service. */
@NullMarked
package energy.lookahead.internal.schemas.kafka;

import org.jspecify.annotations.NullMarked;
