package energy.lookahead.internal.system.stored;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.controller.kafka.ControllerTopology;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.scenario.ScenarioFile;
import energy.lookahead.internal.schemas.Arrival;
import energy.lookahead.internal.schemas.ShardKey;
import energy.lookahead.internal.schemas.Topic;
import energy.lookahead.internal.settlement.kafka.SettlementTopology;
import energy.lookahead.internal.streaming.service.ShardTopology;
import energy.lookahead.internal.system.support.DrivenService;
import energy.lookahead.internal.system.support.Message;
import energy.lookahead.internal.system.support.Tampering;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Both services on Streams' test driver. */
class ServiceStateTest extends InSandbox {
    private List<Message> published(String scenario) {
        return Message.published(
                ScenarioFile.read(box.write("s.yaml", scenario)).feed());
    }

    private static List<Message> output(ShardTopology topology, String topic, List<Message> inputs, int restartEvery) {
        List<Message> output = new ArrayList<>();
        try (DrivenService service = new DrivenService(topology, List.of())) {
            for (int from = 0; from < inputs.size(); from += restartEvery) {
                output.addAll(service.send(inputs.subList(from, Math.min(inputs.size(), from + restartEvery))));
                service.restart();
            }
        }
        assertThat(Message.at("dead-letters", output)).isEmpty();
        return Message.at(topic, output);
    }

    private static List<Message> actions(List<Message> published, int restartEvery) {
        return output(ControllerTopology.create(), "actions", Message.at("market-events", published), restartEvery);
    }

    private static List<String> settlements(List<Message> inputs, int restartEvery) {
        return output(SettlementTopology.create(), "settlements", inputs, restartEvery).stream()
                .map(Message::toString)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("controlled")
    void aControllerRestartedFromItsStoreActsTheSame(String scenario) {
        List<Message> published = published(scenario);
        assertThat(actions(published, 53).stream().map(Message::toString).toList())
                .hasSizeGreaterThan(100)
                .isEqualTo(actions(published, 100_000).stream()
                        .map(Message::toString)
                        .toList());
    }

    static Stream<String> controlled() {
        return Stream.of(
                Scenarios.EVERYTHING,
                Scenarios.SELF_TUNING,
                Scenarios.MARKETS,
                Scenarios.BIDS,
                Scenarios.MARKETS_AND_BIDS,
                Scenarios.LATENCY,
                Scenarios.MARKETS_AND_LATENCY,
                Scenarios.SITE,
                Scenarios.SITE
                        .replace("  peak_charge_per_kw_month: 4\n", "")
                        .replace("{name: mpc}", "{name: mpc, horizon: auto}"),
                Scenarios.SITE_IN_MARKETS,
                Scenarios.SELF_TUNING.replace("horizon: auto", "horizon: predicted"),
                Scenarios.BIDS.replace("horizon: auto", "horizon: predicted"),
                Scenarios.MARKETS.replace("horizon: auto", "horizon: predicted"),
                Scenarios.SITE_IN_MARKETS.replace("horizon: auto", "horizon: predicted"));
    }

    static Stream<Arguments> settled() {
        return Stream.of(
                Arguments.of(Scenarios.EVERYTHING, 144 + 2 + 1),
                Arguments.of(Scenarios.MARKETS, 288 + 1 + 1),
                Arguments.of(Scenarios.BIDS, 144 + 2 + 1),
                Arguments.of(Scenarios.MARKETS_AND_BIDS, 288 + 1 + 1),
                Arguments.of(Scenarios.SITE, 144 + 1 + 1),
                Arguments.of(Scenarios.SITE_IN_MARKETS, 120 + 1 + 1));
    }

    @ParameterizedTest
    @MethodSource("settled")
    void settlementIsTheSameInAnyOrderOfArrivalAndAcrossRestarts(String scenario, int records) {
        List<Message> published = published(scenario);
        List<Message> prices = Message.at("prices", published);
        List<Message> actions = actions(published, 100_000);
        List<String> expected =
                settlements(Stream.concat(prices.stream(), actions.stream()).toList(), 100_000);
        assertThat(expected).hasSize(records);
        assertThat(settlements(Stream.concat(actions.stream(), prices.stream()).toList(), 40))
                .isEqualTo(expected);

        Random random = new Random(1);
        List<Deque<Message>> queues = List.of(new ArrayDeque<>(prices), new ArrayDeque<>(actions));
        List<Message> mixed = Stream.generate(
                        () -> queues.get(random.nextInt(2)).poll())
                .filter(Objects::nonNull)
                .limit(prices.size() + (long) actions.size())
                .toList();
        assertThat(settlements(mixed, 17)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"controller, head", "controller, snapshot", "settlement, head", "settlement, run"})
    void stateThatALaterReleaseStoredFailsItsRunAndSaysWhatToUpgrade(String name, String entry) {
        boolean controller = name.equals("controller");
        ShardTopology topology = controller ? ControllerTopology.create() : SettlementTopology.create();
        Topic<?> output = controller ? Topic.ACTIONS : Topic.SETTLEMENTS;
        List<Message> inputs = Message.at(controller ? "market-events" : "prices", published(Scenarios.SELF_TUNING));
        List<Message> state;
        try (DrivenService service = new DrivenService(topology, List.of())) {
            service.send(inputs.subList(0, 20));
            state = service.state().stream()
                    .map(stored -> stored.key().equals("run/0/" + entry)
                            ? new Message(name, stored.key(), Tampering.ofUnknownSchema(stored.value()))
                            : stored)
                    .toList();
        }
        try (DrivenService service = new DrivenService(topology, state)) {
            assertThat(Message.at(output.name(), service.send(inputs.subList(20, 40))))
                    .singleElement()
                    .extracting(failure -> output.receive(new ShardKey("run", 0), failure.value(), 7))
                    .isInstanceOfSatisfying(
                            Arrival.Next.class,
                            next -> assertThat(((RunFailed) next.event()).reason())
                                    .contains("stored state", "upgrade every instance of the " + name));
        }
    }

    @Test
    void theStateOfAnEndlessSelfTuningRunStopsGrowing() {
        List<Message> events = Message.at(
                "market-events",
                published(Scenarios.SELF_TUNING.replace("days: 20", "days: 200")
                        + "  - {name: bids, bids: true}\n  - {name: predicted, horizon: predicted}\n"));
        try (DrivenService service = new DrivenService(ControllerTopology.create(), List.of())) {
            service.send(events.subList(0, events.size() / 10));
            int early = service.state().stream()
                    .mapToInt(entry -> entry.value().length)
                    .sum();
            service.send(events.subList(events.size() / 10, events.size() * 9 / 10));
            assertThat(service.state().stream()
                            .mapToInt(entry -> entry.value().length)
                            .sum())
                    .isBetween(early / 2, early * 5 / 4);
        }
    }

    @Test
    void settlementForgetsPositionsThatAreDelivered() {
        List<Message> published = published(
                "markets: {day_ahead: {prices: {synthetic: da-1}}, intraday: {prices: {synthetic: da-1}, gate: 2h}}\nbatteries: [4h]");
        try (DrivenService service = new DrivenService(SettlementTopology.create(), List.of())) {
            service.send(Message.at("prices", published));
            service.send(actions(published, 100_000).subList(0, 24 * 10 + 20));
            // Today's and tomorrow's auction, and the two frozen hours.
            assertThat(service.state())
                    .filteredOn(entry -> entry.key().contains("positions"))
                    .hasSize(4);
        }
    }

    @Test
    void aShardThatCannotStayInMemoryActsTheSame() {
        List<Message> published = published(Scenarios.EVERYTHING);
        ShardTopology real = ControllerTopology.create();
        AtomicInteger loads = new AtomicInteger();
        ShardTopology counted = new ShardTopology(
                real.service(),
                (key, store, head) -> {
                    loads.incrementAndGet();
                    return real.loader().load(key, store, head);
                },
                real.activity());
        List<Message> events = Message.at("market-events", published);
        try (DrivenService service = new DrivenService(counted, List.of(), 1)) {
            assertThat(Message.at("actions", service.send(events)).toString())
                    .isEqualTo(actions(published, 100_000).toString());
        }
        assertThat(loads).hasValue(events.size());
    }

    @ParameterizedTest
    @CsvSource({
        "1001, 1001, 1, AUTO, '1,000'",
        "1, 500001, 1, AUTO, '500,000'",
        "100, 100, 20000, AUTO, '1,000,000'",
        "1, 10000, 20000, AUTO, '100,000,000'",
        "1, 1, 20000, MILP, '10,000'"
    })
    void anOversizedRunFailsAloneBeforeItsFirstPlan(
            int pairs, int totalPairs, int forecastSteps, String solver, String limit) {
        RunStarted small = ScenarioFile.read(box.write(
                        "one.yaml",
                        "prices: {synthetic: sine, days: endless}\nbatteries: [4h]\nstrategies: [{horizon: 9999d, solver: "
                                + solver + "}]"))
                .feed()
                .shards()
                .get(0);
        List<MarketEvent> events = List.of(
                new RunStarted(
                        small.settings(),
                        totalPairs / pairs,
                        totalPairs,
                        0,
                        Collections.nCopies(pairs, small.pairs().get(0))),
                new Forecast(Sandbox.START, Sandbox.START, new double[forecastSteps]),
                new IntervalOpened(Sandbox.START));
        try (DrivenService service = new DrivenService(ControllerTopology.create(), List.of())) {
            List<Message> output = service.send(IntStream.range(0, 3)
                    .mapToObj(i -> new Message(
                            "market-events",
                            "big/0",
                            Topic.MARKET_EVENTS.encode(1, new ShardKey("big", 0), i, events.get(i))))
                    .toList());
            assertThat(Message.at("plans", output))
                    .singleElement()
                    .satisfies(only -> assertThat(((RunFailed) Topic.PLANS
                                            .format()
                                            .decode(only.value())
                                            .event())
                                    .reason())
                            .contains("limit of " + limit));
            assertThat(Message.at(
                            "actions", service.send(Message.at("market-events", published(Scenarios.EVERYTHING)))))
                    .hasSize(145);
        }
    }

    @ParameterizedTest
    @CsvSource({"routes, dp", "limits-on-dp, dp", "none, 'dp,milp'"})
    void aCycleLimitThatTheFirstReleaseBeganStaysWithTheMilp(String marker, String solvers) {
        List<Message> events = Message.at(
                "market-events",
                published("prices: {synthetic: da-1, days: 4}\nbatteries: [{preset: 2h, max_cycles_per_day: 1}]"));
        List<Message> state;
        try (DrivenService service = new DrivenService(ControllerTopology.create(), List.of())) {
            service.send(events.subList(0, 2));
            state = service.state().stream()
                    .filter(stored -> !marker.equals("none") || !stored.key().endsWith("/routes"))
                    .map(stored ->
                            new Message(stored.place(), stored.key().replace("/routes", "/" + marker), stored.value()))
                    .toList();
        }
        try (DrivenService service = new DrivenService(ControllerTopology.create(), state)) {
            assertThat(Message.at("plans", service.send(events.subList(2, events.size()))).stream()
                            .map(message ->
                                    Topic.PLANS.format().decode(message.value()).event())
                            .filter(IntervalPlans.class::isInstance)
                            .flatMap(made -> ((IntervalPlans) made).plans().stream())
                            .map(Plan::solver))
                    .containsOnly(solvers.split(","));
        }
    }
}
