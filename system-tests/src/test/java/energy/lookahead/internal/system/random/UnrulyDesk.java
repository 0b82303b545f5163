package energy.lookahead.internal.system.random;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A desk whose inputs are late, repeated, out of order, corrected, silent and malformed. It writes a scenario, and knows when it sends
 * what. Its clock is the run's.
 */
final class UnrulyDesk {
    static final Instant START = Instant.parse("2025-03-25T00:00:00Z");
    static final int DAYS = 10;

    /** A value as it was sent. */
    record Version(Instant time, double value) {}

    private record Delivery(Instant time, String input, String row, String json) {}

    final Path scenario;
    final Duration interval;
    final Map<String, List<PolledReaders.Sent>> topics = new HashMap<>();

    /** For the prices of the last energy market, all that is sent for each of the run's intervals. */
    final Map<Integer, List<Version>> prices = new HashMap<>();

    /** Whether those come on a topic, whose records keep their times through a restart. */
    final boolean pricesOnTopic;

    private final SplittableRandom random;
    private final Sandbox box;
    private final Instant otherFrom;
    private final Set<String> onTopics = new HashSet<>();
    private final List<Delivery> deliveries = new ArrayList<>();
    private int delivered;

    /** All that is about {@code otherFrom} or later has other values than it otherwise would, but is sent at the same times. */
    UnrulyDesk(long seed, Sandbox box, Instant otherFrom) {
        random = new SplittableRandom(seed);
        this.box = box;
        this.otherFrom = otherFrom;
        interval = Duration.ofMinutes(seed % 5 == 0 ? 30 : 60);
        String span = "from: %s, to: %s, resolution: %dm, zone: Europe/Berlin"
                .formatted(START, START.plus(Duration.ofDays(DAYS)), interval.toMinutes());
        String price = series("prices", "price", 60, random.nextBoolean() ? Duration.ofHours(-40) : Duration.ZERO);
        pricesOnTopic = onTopics.contains("prices");
        String forecast = random.nextBoolean()
                ? "{model: " + (random.nextBoolean() ? "profile" : "persistence") + "}"
                : forecasts();
        String market = switch ((int) (seed % 4)) {
            case 0 -> "prices: {%s, %s}\nforecast: %s\n".formatted(price, span, forecast);
            case 1 ->
                "prices: {%s, %s}\nforecast: %s\nsite: {load: {%s, unit: MW}, battery_export: false}\n"
                        .formatted(price, span, forecast, series("load", "power", 1, Duration.ZERO));
            default ->
                """
                    markets:
                      day_ahead: {prices: {%s, %s}}
                      intraday: {prices: {%s, resolution: %dm}}
                      imbalance: {prices: {%s}}
                    """.formatted(
                                        series("day-ahead", "price", 60, Duration.ofHours(-37)),
                                        span,
                                        price,
                                        interval.toMinutes(),
                                        series("imbalance", "price", 80, Duration.ofMinutes(30)))
                        + (seed % 4 == 2
                                ? "site: {generation: {%s, unit: MW}, export_limit_mw: 1.5}\n"
                                        .formatted(series("generation", "power", 1, Duration.ZERO))
                                : "  reserves: [{name: r, gate: '08:00', block: 4h, up_mw_per_mw: 1, up_hours: 0.25, max_mw: 0.5, prices: {%s, resolution: %dm}, activation: {%s}}]\n"
                                        .formatted(
                                                series("reserve", "price", 8, Duration.ofHours(-41)),
                                                interval.toMinutes(),
                                                series("activation", "share", 0.3, Duration.ZERO)));
        };
        scenario = box.write(
                "desk.yaml",
                market
                        + """
                settlement: {imbalance_penalty: 5, restatement_window: 12h}
                batteries: [{name: b, capacity_mwh: 2, power_mw: 1, charge_efficiency: 0.9%s}]
                strategies: [{name: s, horizon: 12h, bids: %s, correction: %s, triggers: [forecast, {price_error: 30}, {soc_drift_mwh: 0.3}]}]
                """.formatted(
                                        random.nextBoolean() ? ", telemetry: {" + telemetry() + "}" : "",
                                        random.nextInt(4) == 0,
                                        random.nextBoolean() ? "last_error" : "learned"));
        deliveries.sort(Comparator.comparing(Delivery::time));
    }

    private String block(String input, String header) {
        if (random.nextInt(3) > 0) {
            onTopics.add(input);
            return "topic: " + input;
        }
        box.write(input + ".csv", header + "\n");
        return "file: " + input + ".csv, follow: true";
    }

    private double value(double typical, Instant about) {
        double share = 1 + 0.5 * Math.sin(about.getEpochSecond() * Math.PI / 43_200) + random.nextDouble(-0.4, 0.4);
        return Math.rint(typical * (about.isBefore(otherFrom) ? share : 2 - share) * 1e4) / 1e4;
    }

    /** When one row is sent: mostly about when it is due, but perhaps late, twice or never. Silences last for hours. */
    private List<Instant> sendings(Instant due, long silence) {
        int luck = random.nextInt(100);
        Instant time = due.plusSeconds(luck < 10 ? random.nextLong(5 * 3600) : random.nextLong(-30, 30));
        boolean silent = Math.floorMod(due.getEpochSecond() / 3600 + silence, 97) < 15 && silence % 2 == 0;
        return luck >= 97 || silent
                ? List.of()
                : luck >= 92 ? List.of(time, time.plusSeconds(random.nextLong(7200))) : List.of(time);
    }

    /** {@code delay} is from an interval's end until its value is due. */
    private String series(String input, String column, double typical, Duration delay) {
        String block = block(input, "start,end," + column);
        long silence = random.nextLong(1_000);
        for (int i = -48; i < Duration.ofDays(DAYS).dividedBy(interval); i++) {
            Instant start = START.plus(interval.multipliedBy(i));
            List<Version> versions = new ArrayList<>();
            double value = value(typical, start);
            sendings(start.plus(interval).plus(delay), silence).forEach(time -> versions.add(new Version(time, value)));
            if (random.nextInt(20) == 0 && !versions.isEmpty()) {
                versions.add(new Version(
                        versions.get(versions.size() - 1).time().plusSeconds(random.nextLong(1, 15 * 3600)),
                        value(typical, start)));
            }
            for (Version version : versions) {
                send(
                        version.time(),
                        input,
                        start + "," + start.plus(interval) + "," + version.value(),
                        "{\"start\": \"%s\", \"value\": %s}".formatted(start, version.value()));
            }
            if (input.equals("prices")) {
                prices.put(i, versions);
            }
        }
        return block;
    }

    private String forecasts() {
        String block = block("forecasts", "issued,start,price");
        long silence = random.nextLong(1_000);
        for (int hour = 0; hour < 24 * DAYS; hour += 4) {
            Instant issued = START.plus(Duration.ofHours(hour));
            List<Double> values =
                    Stream.generate(() -> value(60, issued)).limit(16).toList();
            String rows = IntStream.range(0, values.size())
                    .mapToObj(i -> issued + "," + issued.plus(interval.multipliedBy(i)) + "," + values.get(i))
                    .collect(Collectors.joining("\n"));
            sendings(issued.minusSeconds(random.nextLong(7200)), silence)
                    .forEach(time -> send(
                            time,
                            "forecasts",
                            rows,
                            "{\"issued\": \"%s\", \"start\": \"%s\", \"prices\": %s}"
                                    .formatted(issued, issued, values)));
        }
        return "{" + block + "}";
    }

    private String telemetry() {
        String block = block("telemetry", "time,soc_mwh,mw");
        long silence = random.nextLong(1_000);
        boolean flows = random.nextBoolean();
        for (Instant time = START; !time.isAfter(START.plus(Duration.ofDays(DAYS))); time = time.plus(interval)) {
            double socMwh = value(1, time);
            Double mw = flows ? value(1, time) - 1 : null;
            for (Instant sent : sendings(time, silence)) {
                send(
                        sent,
                        "telemetry",
                        time + "," + socMwh + "," + (flows ? mw : ""),
                        "{\"time\": \"%s\", \"soc_mwh\": %s, \"mw\": %s}".formatted(time, socMwh, mw));
            }
        }
        return block;
    }

    private void send(Instant time, String input, String row, String json) {
        deliveries.add(new Delivery(time, input, row, json));
        if (random.nextInt(60) == 0 && time.isAfter(START)) {
            UnaryOperator<String> damage = switch (random.nextInt(3)) {
                case 0 -> text -> text.replace("2025-", "2125-");
                case 1 -> text -> text.replace("2025-0", "2025-x");
                default -> text -> "%&!";
            };
            deliveries.add(new Delivery(time, input, damage.apply(row), damage.apply(json)));
        }
    }

    /** The time of the next thing that is sent. */
    Instant nextSending() {
        return delivered < deliveries.size() ? deliveries.get(delivered).time() : Instant.MAX;
    }

    void sendUntil(Instant now) throws IOException {
        while (!nextSending().isAfter(now)) {
            Delivery next = deliveries.get(delivered++);
            if (onTopics.contains(next.input())) {
                topics.computeIfAbsent(next.input(), topic -> new ArrayList<>())
                        .add(new PolledReaders.Sent(next.json(), next.time()));
            } else {
                Files.writeString(box.path(next.input() + ".csv"), next.row() + "\n", StandardOpenOption.APPEND);
            }
        }
    }
}
