package energy.lookahead.internal.streaming.service;

/** A record on its way to the sink of this name. */
record Outgoing(String sink, org.apache.kafka.streams.processor.api.Record<byte[], byte[]> record) {
    int bytes() {
        return record.value() == null ? 0 : record.value().length;
    }
}
