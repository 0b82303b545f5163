package energy.lookahead.internal.streaming.service;

/**
 * How the runs on one instance of a service share it.
 *
 * @param parks whether slow shards step aside; that takes a store on disk, as it may come to hold all their input
 */
record Sharing(HeapShare heap, boolean parks, Workers workers, Withdrawals withdrawals) {}
