package energy.lookahead.internal.schemas;

/** An event as it travels: {@code sequence} counts the shard's records on its topic from 0. */
public record Envelope<E>(String run, int shard, long sequence, E event) {}
