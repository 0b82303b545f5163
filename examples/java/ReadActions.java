package examples.java;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints the actions of a run's first shard until it ends, with stock Kafka and Avro alone. */
public final class ReadActions {
    private ReadActions() {}

    /** Takes the brokers, the run's id and the path of {@code actions.v1.avsc}. */
    public static void main(String[] arguments) throws IOException {
        BinaryMessageDecoder<GenericRecord> decoder =
                new BinaryMessageDecoder<>(GenericData.get(), new Schema.Parser().parse(new File(arguments[2])));
        // Without read_committed, a consumer also sees what a crashed controller never committed.
        Map<String, Object> config = Map.of(
                "bootstrap.servers",
                arguments[0],
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest");
        try (KafkaConsumer<String, byte[]> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor("actions").stream()
                    .map(info -> new TopicPartition("actions", info.partition()))
                    .toList());
            while (true) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    if (record.key().equals(arguments[1] + "/0")) {
                        GenericRecord event =
                                (GenericRecord) decoder.decode(record.value()).get("event");
                        if (!event.getSchema().getName().equals("IntervalActions")) {
                            System.out.println(event.getSchema().getName() + " " + event);
                            return;
                        }
                        print(event);
                    }
                }
            }
        }
    }

    private static void print(GenericRecord interval) {
        Instant start = Instant.ofEpochMilli((Long) interval.get("start"));
        for (Object action : (List<?>) interval.get("actions")) {
            System.out.println(start + " " + action);
        }
    }
}
