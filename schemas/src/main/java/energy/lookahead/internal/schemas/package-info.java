/** The stored and transmitted form of every event: Avro schemas, their codecs and the topic catalogue. */
@NullMarked
package energy.lookahead.internal.schemas;

import org.jspecify.annotations.NullMarked;
