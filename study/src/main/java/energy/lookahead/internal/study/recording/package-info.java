/** A run's input in an Avro container file: one entry for each shard, then one for each interval boundary. */
@NullMarked
package energy.lookahead.internal.study.recording;

import org.jspecify.annotations.NullMarked;
