package energy.lookahead.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import energy.lookahead.SettlementRecord;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Decodes and encodes one settlement of 100 pairs, by our codecs and by the classes that Avro generates. The latter are
 * spared the mapping to and from our records that they would need as well.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-Dorg.apache.avro.SERIALIZABLE_PACKAGES=energy.lookahead")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class CodecBenchmark {
    @Param({"explicit", "generated"})
    public String route = "";

    private byte[] record = new byte[0];

    @Setup
    public void prepare() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<LedgerEntry> entries = IntStream.range(0, 100)
                .mapToObj(pair -> new LedgerEntry(
                        new Action(
                                "b" + pair,
                                "mpc",
                                0,
                                random.nextDouble(),
                                0,
                                random.nextDouble(),
                                random.nextDouble(),
                                true),
                        random.nextDouble(),
                        random.nextInt(),
                        0,
                        0,
                        100L * random.nextInt(),
                        null,
                        Trades.NONE,
                        null,
                        null))
                .toList();
        record =
                Topic.SETTLEMENTS.encode(1, new ShardKey("run", 0), 7, new IntervalSettled(Instant.EPOCH, 50, entries));
        if (!Arrays.equals(record, roundTrip())) {
            throw new IllegalStateException(route + " writes other bytes");
        }
    }

    @Benchmark
    public byte[] roundTrip() throws IOException {
        if (route.equals("explicit")) {
            return Topic.SETTLEMENTS
                    .format()
                    .encode(1, Topic.SETTLEMENTS.format().decode(record));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(record.length);
        SettlementRecord.getEncoder().encode(SettlementRecord.getDecoder().decode(record), bytes);
        return bytes.toByteArray();
    }

    static void run() {
        Map<String, Double> micros = Jmh.microsByRoute(CodecBenchmark.class);
        System.out.printf(
                "the explicit codecs are %.1f times as fast%n",
                requireNonNull(micros.get("generated")) / requireNonNull(micros.get("explicit")));
    }
}
