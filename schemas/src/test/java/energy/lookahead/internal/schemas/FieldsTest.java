package energy.lookahead.internal.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.CorrectionRefused;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.schemas.format.Versions;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The fields of a run in one market, and of its strategies' settings. */
class FieldsTest extends WithStockAvro {
    @Test
    void theStartOfARun() throws IOException {
        Battery battery = new Battery(
                "b",
                new Storage(20, 1, 19, 3, 0.1, 0.2),
                new Power(5, 6, 7.0, 8.0),
                new Usage(9, 2.0, 4.0),
                new Losses(0.3, 0.4, 0.5));
        Strategy strategy = new Strategy(
                "s",
                Strategy.Policy.DAILY,
                Horizon.of(Duration.ofSeconds(3600)),
                Strategy.SolverChoice.MILP,
                Strategy.Correction.LEARNED,
                Duration.ofSeconds(21),
                List.of(new TriggerSetting("every", 22)),
                Duration.ofSeconds(23),
                24,
                new SoftHorizon(25, true, 0.6, 26, Duration.ofSeconds(27)),
                false);
        RunStarted run = new RunStarted(
                new RunSettings(
                        "t",
                        new Timeline(at(0), at(120_000), Duration.ofSeconds(60), ZoneId.of("Europe/Berlin")),
                        new Tariff(11, 12, 13, 14),
                        new SettlementTerms(15.0, 0, Duration.ofSeconds(16)),
                        "EUR",
                        List.of(Notice.note("", "n"))),
                31,
                33,
                32,
                List.of(new Pair(battery, strategy)));
        String fields = """
                title=t start=0 end=120000 interval_seconds=60 zone=Europe/Berlin
                buy_factor=11.0 buy_fee=12.0 sell_factor=13.0 sell_fee=14.0
                imbalance_price=15.0 imbalance_penalty=0.0 restatement_window_seconds=16 currency=EUR notices=n
                shards=31 total_pairs=33 first_pair=32
                name=b capacity_mwh=20.0 charge_mw=5.0 discharge_mw=6.0 charge_efficiency=0.1 discharge_efficiency=0.2
                initial_mwh=3.0 min_mwh=1.0 max_mwh=19.0 import_limit_mw=7.0 export_limit_mw=8.0 final_mwh=4.0
                wear_cost_per_mwh=9.0 max_cycles_per_day=2.0
                charge_efficiency=0.3 discharge_efficiency=0.4 self_discharge_per_day=0.5
                name=s policy=DAILY horizon_seconds=3600 solver=MILP correction=LEARNED correction_half_life_seconds=21
                name=every threshold=22.0 min_gap_seconds=23 min_gain=24.0
                end_value=25.0 end_value_from_recent=true end_target=0.6 end_target_penalty=26.0 decay_half_life_seconds=27""";
        assertFields(Topic.MARKET_EVENTS, run, fields);
        assertFields(Topic.PRICES, run, fields);
    }

    @Test
    void theFeed() throws IOException {
        assertFields(
                Topic.MARKET_EVENTS,
                new Forecast(at(1), at(2), new double[] {3, -4}),
                "issued=1 start=2 prices=3.0 prices=-4.0");
        assertFields(Topic.MARKET_EVENTS, new PriceObserved(at(1), 2), "start=1 price=2.0");
        assertFields(
                Topic.MARKET_EVENTS,
                new AvailabilityChanged(at(1), List.of(new AvailabilityChanged.Change("b", 0.5))),
                "time=1 battery=b availability=0.5");
        assertFields(Topic.MARKET_EVENTS, new IntervalOpened(at(-1)), "start=-1");
        assertFields(Topic.PRICES, new PriceObserved(at(1), 2), "start=1 price=2.0");
        assertFields(Topic.PRICES, new PriceCorrected(at(1), 2, at(3)), "start=1 price=2.0 known=3");
    }

    @ParameterizedTest
    @EnumSource
    void plansAndActions(Strategy.Correction correction) throws IOException {
        assertFields(
                Topic.PLANS,
                new IntervalPlans(
                        at(1),
                        List.of(new Plan(
                                2,
                                "b",
                                "s",
                                List.of("why"),
                                "dp",
                                true,
                                Duration.ofSeconds(3),
                                correction,
                                false,
                                new double[] {4},
                                5,
                                0,
                                null,
                                Duration.ZERO,
                                List.of()))),
                "start=1 pair=2 battery=b strategy=s reasons=why solver=dp horizon_seconds=3 correction=" + correction
                        + " adopted=false net_export_mwh=4.0 solve_nanos=5");
        assertFields(Topic.ACTIONS, new IntervalActions(at(6), List.of(ACTION)), "start=6 " + ACTION_FIELDS);
    }

    @ParameterizedTest
    @EnumSource(to = "LEVEL_MISMATCH")
    void theLedger(LedgerEntry.Violation violation) throws IOException {
        IntervalSettled settled = new IntervalSettled(
                at(6),
                7,
                List.of(new LedgerEntry(ACTION, 8, 9, 10, 11, Long.MIN_VALUE, violation, Trades.NONE, null, null)));
        String fields = "start=6 price=7.0 " + ACTION_FIELDS
                + " soc_mwh=8.0 revenue_micros=9 wear_micros=10 imbalance_micros=11 total_profit_micros="
                + Long.MIN_VALUE + " violation=" + violation;
        assertFields(Topic.SETTLEMENTS, settled, fields);
        assertFields(Topic.SETTLEMENTS, new Restatement(settled, 12, at(13)), fields + " previous_price=12.0 known=13");
        assertFields(
                Topic.SETTLEMENTS,
                new CorrectionRefused(new PriceCorrected(at(1), 2, at(3))),
                "start=1 price=2.0 known=3");
    }

    @Test
    @SuppressWarnings("unchecked") // Every topic carries both.
    void theEndOnEveryTopic() throws IOException {
        for (Topic<?> topic : Topic.ALL) {
            assertFields((Topic<Object>) topic, new RunEnded(1), "intervals=1");
            assertFields((Topic<Object>) topic, new RunFailed("why"), "reason=why");
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEntryOfTheRegistry(RunEntry.Status status) throws IOException {
        RunEntry run = new RunEntry(
                "i", "t", "d", 1, List.of(new RunEntry.StartOffset("o", 2, 3)), at(4), "p", 5, status, at(6));
        assertThat(String.join(" ", leaves("", stock(1, RunEntry.FORMAT, run)).toList()))
                .isEqualTo(
                        "id=i title=t digest=d shards=1 topic=o partition=2 offset=3 registered=4 publisher=p seconds_per_interval=5.0 status="
                                + status + " updated=6");
    }

    @Test
    void anExpressionASchedulesPolicyAndASteppedStrategyTakeVersion2() throws IOException {
        Strategy plain = Strategy.fixed("s", Duration.ofHours(1));
        Strategy when = new Strategy(
                "s",
                plain.policy(),
                plain.horizon(),
                plain.solver(),
                plain.correction(),
                plain.correctionHalfLife(),
                List.of(new TriggerSetting("when", 0, "hour > 1")),
                plain.minGap(),
                0,
                plain.soft(),
                false);
        RunSettings settings = new RunSettings(
                "t",
                new Timeline(at(0), null, Duration.ofHours(1), ZoneId.of("UTC")),
                Tariff.SPOT,
                SettlementTerms.DEFAULT,
                "",
                List.of());
        for (Map.Entry<Strategy, String> each : Map.of(
                        when,
                        "expression=hour > 1",
                        Strategy.unplanned("s", Strategy.Policy.SCHEDULE),
                        "policy=SCHEDULE",
                        plain.asStepped(),
                        "stepped=true")
                .entrySet()) {
            RunStarted run =
                    new RunStarted(settings, 1, 1, 0, List.of(new Pair(Battery.plain("b", 1, 1, 1, 0), each.getKey())));

            assertThat(Versions.oldestFor(List.of(run))).isEqualTo(2);
            assertLaterVersionsRead(2, Topic.PRICES, run);
            assertThat(leaves("", stock(2, Topic.MARKET_EVENTS.format(), new Envelope<MarketEvent>("r", 0, 0, run))))
                    .contains(each.getValue(), "bids=false");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2, 3, false, series=reply/mw value=3.0",
        "2,  , true,  series=reply/plan value=1.0",
        "3, 3, false, mw=3.0 plans_now=false",
        "3,  , true,  mw=null plans_now=true"
    })
    void aReplyIsAmongTheReadingsInVersion2AndAFieldInVersion3(int version, Double mw, boolean plansNow, String fields)
            throws IOException {
        Reply reply = new Reply(mw == null ? OptionalDouble.empty() : OptionalDouble.of(mw), plansNow);
        IntervalOpened opened = new IntervalOpened(at(1), List.of(), List.of(new Reading("k", 2)), reply);
        assertThat(leaves("", stock(version, Topic.MARKET_EVENTS.format(), new Envelope<>("r", 0, 0, opened))))
                .containsSequence(("start=1 series=k value=2.0 " + fields).split(" ", -1));
    }

    @Test
    void aReservedValueIsTooNewAndNoStrayRecord() throws IOException {
        Topic<MarketEvent> topic = Topic.MARKET_EVENTS;
        GenericRecord record = stock(3, topic.format(), new Envelope<>("r", 0, 5, runIn(Markets.ONE)));
        GenericRecord settings = (GenericRecord) ((GenericRecord) record.get("event")).get("settings");
        settings.put(
                "retail",
                ReservedValues.anyOf(settings.getSchema().getField("retail").schema()));

        assertThat(topic.receive(new ShardKey("r", 0), ReservedValues.encode(record), 5))
                .isEqualTo(new Arrival.TooNew<>(
                        "a record of r/0 on market-events uses peak_period, which this release does not support"));
    }

    @Test
    void aPredictedHorizonTakesVersion3() throws IOException {
        RunStarted fixed = runIn(Markets.ONE);
        Pair pair = fixed.pairs().get(0);
        RunStarted predicted = new RunStarted(
                fixed.settings(),
                1,
                1,
                0,
                List.of(new Pair(
                        pair.battery(), pair.strategy().withHorizon("s", Horizon.PREDICTED, SoftHorizon.NONE))));
        assertThat(Versions.oldestFor(List.of(predicted))).isEqualTo(3);
        assertThat(leaves("", stock(3, Topic.PRICES.format(), new Envelope<>("r", 0, 0, predicted))))
                .contains("horizon_predicted=true");
        Plan plan = new Plan(
                0,
                "b",
                "s",
                List.of(),
                "dp",
                true,
                Duration.ofHours(8),
                Strategy.Correction.NONE,
                true,
                new double[1],
                0,
                0,
                null,
                Duration.ZERO,
                List.of(Horizon.Untrained.values()));
        assertThat(stock(3, Topic.PLANS.format(), new Envelope<>("r", 0, 0, new IntervalPlans(at(1), List.of(plan))))
                        .toString())
                .contains("[\"BATTERY\", \"STRIDE\", \"FORECASTS\"]");
    }

    @Test
    void aLatencyTakesVersion3() throws IOException {
        RunStarted quick = runIn(Markets.ONE);
        Pair pair = quick.pairs().get(0);
        Duration latency = Duration.ofSeconds(7);
        RunStarted slow = new RunStarted(
                quick.settings(),
                1,
                1,
                0,
                List.of(new Pair(pair.battery(), pair.strategy().withLatency(latency))));
        assertThat(Versions.oldestFor(List.of(slow))).isEqualTo(3);
        assertThat(leaves("", stock(3, Topic.PRICES.format(), new Envelope<>("r", 0, 0, slow))))
                .contains("latency_millis=7000");
        Plan plan = new Plan(
                0,
                "b",
                "s",
                List.of(),
                "dp",
                true,
                latency,
                Strategy.Correction.NONE,
                true,
                new double[1],
                0,
                0,
                null,
                latency,
                List.of());
        assertThat(leaves(
                        "",
                        stock(
                                3,
                                Topic.PLANS.format(),
                                new Envelope<>("r", 0, 0, new IntervalPlans(at(1), List.of(plan))))))
                .endsWith("delay_millis=7000");
    }

    @Test
    void aWarmStartTakesVersion3() throws IOException {
        RunStarted cold = runIn(Markets.ONE);
        RunStarted warm = new RunStarted(cold.settings().withWarmStart(true), 1, 1, 0, cold.pairs());
        assertThat(Versions.oldestFor(List.of(warm))).isEqualTo(3);
        assertThat(leaves("", stock(3, Topic.PRICES.format(), new Envelope<>("r", 0, 0, warm))))
                .containsSequence("live=false", "warm_start=true");
        assertFields(
                3,
                Topic.MARKET_EVENTS,
                new PriceHistory(new double[] {1}, new double[] {2}),
                "prices=1.0 forecasts=2.0");
    }
}
