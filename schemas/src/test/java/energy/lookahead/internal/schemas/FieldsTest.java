package energy.lookahead.internal.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.events.AuctionCleared;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.events.CorrectionRefused;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.InputsArrived;
import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.LatePrice;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.events.TelemetryRead;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.ActivatedEnergy;
import energy.lookahead.internal.core.ledger.Bill;
import energy.lookahead.internal.core.ledger.Clearing;
import energy.lookahead.internal.core.ledger.Curtailment;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Measured;
import energy.lookahead.internal.core.ledger.MeterTrades;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.core.markets.AlertPart;
import energy.lookahead.internal.core.markets.BidCurve;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.ReserveCatalogue;
import energy.lookahead.internal.core.markets.ReserveProduct;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.schemas.format.Format;
import energy.lookahead.internal.schemas.format.Versions;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Stock Avro finds each value under its own name. All values differ, so two fields that were swapped would show. */
class FieldsTest {
    private static final BidCurve CURVE = new BidCurve(new double[] {41}, new double[] {42, 43});
    private static final String CURVE_FIELDS = "prices=41.0 net_export_mwh=42.0 net_export_mwh=43.0";
    private static final Action ACTION = new Action("b", "s", 1, 2, 3, 4, 5, true);
    private static final String ACTION_FIELDS =
            "battery=b strategy=s committed_import_mwh=1.0 committed_export_mwh=2.0 import_mwh=3.0 export_mwh=4.0 soc_mwh=5.0 covered=true";

    private static Instant at(long millis) {
        return Instant.ofEpochMilli(millis);
    }

    private static Stream<String> leaves(String name, Object value) {
        if (value instanceof GenericRecord record) {
            return record.getSchema().getFields().stream()
                    .filter(field -> !ReservedValues.isReserved(field))
                    .flatMap(field -> leaves(field.name(), record.get(field.pos())));
        }
        return value instanceof List<?> items
                ? items.stream().flatMap(item -> leaves(name, item))
                : Stream.of(name + "=" + value);
    }

    /** Also requires that the value is read back, and that none of the reserved fields within it could be dropped in silence. */
    private static <T> GenericRecord stock(int version, Format<T> format, T value) throws IOException {
        byte[] bytes = format.encode(version, value);
        assertThat(format.decode(bytes)).usingRecursiveComparison().isEqualTo(value);
        GenericRecord record =
                new BinaryMessageDecoder<GenericRecord>(GenericData.get(), format.schema(version)).decode(bytes);
        assertThat(ReservedValues.encode(record)).isEqualTo(bytes);
        ReservedValues.assertEachIsRefused(format, record, record);
        return record;
    }

    /** In version 1, which the schemas of the later versions must read as well. */
    private static <E> void assertFields(Topic<E> topic, E event, String fields) throws IOException {
        assertFields(1, topic, event, fields);
    }

    /** The schema of each later version reads the record, and its defaults are what the codec writes in that version. */
    private static <E> void assertLaterVersionsRead(int version, Topic<E> topic, E event) throws IOException {
        Format<Envelope<E>> format = topic.format();
        Envelope<E> envelope = new Envelope<>("r", 98, 99, event);
        for (int later = version + 1; later <= Versions.newest(); later++) {
            BinaryMessageDecoder<GenericRecord> reader =
                    new BinaryMessageDecoder<>(GenericData.get(), format.schema(later));
            reader.addSchema(format.schema(version));
            assertThat(reader.decode(format.encode(version, envelope))).isEqualTo(stock(later, format, envelope));
        }
    }

    private static <E> void assertFields(int version, Topic<E> topic, E event, String fields) throws IOException {
        assertLaterVersionsRead(version, topic, event);
        GenericRecord record = stock(version, topic.format(), new Envelope<>("r", 98, 99, event));
        assertThat(((GenericRecord) record.get("event")).getSchema().getName())
                .isEqualTo(event.getClass().getSimpleName());
        assertThat(leaves("", record)).containsExactly(("run=r shard=98 sequence=99 " + fields).split("\\s+", -1));
    }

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
                Duration.ofSeconds(3600),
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
                                Duration.ZERO))),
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
    void theRulesOfMarkets() throws IOException {
        Markets markets = new Markets(
                new DayAhead(
                        new TimeOfDay(LocalTime.ofSecondOfDay(1), null),
                        new TimeOfDay(LocalTime.ofSecondOfDay(2), null),
                        3,
                        List.of(new DayAhead.Products(at(4), Duration.ofSeconds(5)))),
                new Intraday(Duration.ofSeconds(6), 7),
                true,
                List.of(new Reserve(
                        "n",
                        new ReserveProduct(
                                new TimeOfDay(LocalTime.ofSecondOfDay(8), null),
                                Duration.ofSeconds(900),
                                ReserveProduct.PricePer.BLOCK,
                                9,
                                new Headroom(10, 11, 12, 13)),
                        14.0,
                        0.5,
                        false)));
        RunStarted run = runIn(markets);
        String fields = """
                gate=1000 published=2000 fee_per_mwh=3.0 from=4 length_seconds=5 gate_seconds=6 fee_per_mwh=7.0 imbalance_prices=true
                name=n gate=8000 block_seconds=900 price_per=BLOCK step_mw=9.0 up_mw_per_mw=10.0 down_mw_per_mw=11.0 up_hours=12.0
                down_hours=13.0 max_mw=14.0 price_share=0.5 activated=false""";
        assertThat(Versions.oldestFor(List.of(run))).isEqualTo(2);
        assertLaterVersionsRead(2, Topic.PRICES, run);
        assertThat(leaves("", stock(2, Topic.MARKET_EVENTS.format(), new Envelope<>("r", 0, 0, run))))
                .containsSequence(fields.split("\\s+", -1));
        assertThat(leaves("", stock(2, Topic.PRICES.format(), new Envelope<>("r", 0, 0, run))))
                .containsSequence(fields.split("\\s+", -1));
    }

    private static RunStarted runIn(Markets markets) {
        Timeline timeline = new Timeline(at(0), null, Duration.ofHours(1), ZoneOffset.UTC);
        return new RunStarted(
                new RunSettings("t", timeline, Tariff.SPOT, SettlementTerms.DEFAULT, "", List.of(), markets),
                1,
                1,
                0,
                List.of(new Pair(Battery.plain("b", 1, 1, 1, 0), Strategy.fixed("s", Duration.ofHours(1)))));
    }

    private static void assertTakesVersion3(Markets markets, String fields) throws IOException {
        assertThat(Versions.oldestFor(List.of(runIn(markets)))).isEqualTo(3);
        assertThat(leaves("", stock(3, Topic.PRICES.format(), new Envelope<>("r", 0, 0, runIn(markets)))))
                .containsSequence(fields.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({"CET,", ",EET"})
    void aTimeThatNamesItsZoneTakesVersion3(ZoneId first, ZoneId second) throws IOException {
        List<DayAhead.Products> products = List.of(new DayAhead.Products(at(4), Duration.ofSeconds(5)));
        DayAhead auction =
                new DayAhead(DayAhead.USUAL_GATE.in(first), DayAhead.USUAL_PUBLICATION.in(second), 0, products);
        assertTakesVersion3(
                new Markets(auction, null, false, List.of()), "gate_zone=" + first + " published_zone=" + second);

        ReserveProduct product = new ReserveProduct(
                TimeOfDay.of(9, 0).in(first),
                TimeOfDay.of(23, 0).in(second),
                Duration.ofHours(4),
                ReserveProduct.PricePer.HOUR,
                0,
                new Headroom(1, 0, 1, 0),
                AlertPart.ALL);
        assertTakesVersion3(
                new Markets(null, Intraday.FREE, false, List.of(new Reserve("n", product, null, 1, false))),
                "gate_zone=" + first + " day_start_seconds=-3600 day_start_zone=" + second);
    }

    @Test
    void anAlertPartOrAMarginTakesVersion3() throws IOException {
        ReserveProduct fcr = ReserveCatalogue.ALL.get("de-fcr");
        assertTakesVersion3(
                new Markets(null, Intraday.FREE, false, List.of(new Reserve("n", fcr, null, 1, true))),
                "alert_hours=0.25 alert_mw_per_mw=1.0");
        assertTakesVersion3(
                new Markets(
                        null,
                        Intraday.FREE,
                        false,
                        List.of(new Reserve("n", fcr.with(fcr.gate(), AlertPart.ALL), null, 1, false, 2, false))),
                "activated=false margin_hours=2.0");
    }

    @Test
    void energyPricesTakeVersion3() throws IOException {
        Reserve reserve = new Reserve("n", ReserveCatalogue.ALL.get("de-afrr-up"), null, 1, true, 0, true);
        assertTakesVersion3(
                new Markets(null, Intraday.FREE, false, List.of(reserve)), "margin_hours=null energy_prices=true");

        Trades trades = new Trades(13, 14, List.of(15.0), 16, true, new ActivatedEnergy(17, 18));
        LedgerEntry entry = new LedgerEntry(ACTION, 6, 7, 8, 9, 10, null, trades, null, null, Measured.NONE, List.of());
        IntervalSettled settled = new IntervalSettled(at(1), 2, List.of(entry), List.of(), List.of());
        assertThat(leaves("", stock(3, Topic.SETTLEMENTS.format(), new Envelope<>("r", 0, 0, settled))))
                .containsSequence(
                        "reserve_micros=16", "reserve_short=true", "activation_mwh=17.0", "activation_micros=18");
    }

    @Test
    void theEventsOfMarkets() throws IOException {
        List<Reading> readings = List.of(new Reading("k", 7));
        assertFields(
                2,
                Topic.MARKET_EVENTS,
                new Forecast(at(1), at(2), new double[] {3}, "m"),
                "issued=1 start=2 prices=3.0 series=m");
        assertFields(
                2,
                Topic.MARKET_EVENTS,
                new AuctionCleared("m", at(1), at(2), new double[] {3}),
                "market=m published=1 start=2 prices=3.0");
        assertFields(
                2,
                Topic.MARKET_EVENTS,
                new IntervalOpened(at(1), List.of(new Gate("m", at(2), at(3), at(4))), readings, Reply.ACCEPT),
                "start=1 market=m closes=2 start=3 end=4 series=k value=7.0");
        assertFields(2, Topic.PRICES, new PriceObserved(at(1), 2, readings), "start=1 price=2.0 series=k value=7.0");
        assertFields(
                2,
                Topic.PRICES,
                new AvailabilityChanged(at(1), List.of(new AvailabilityChanged.Change("b", 0.5))),
                "time=1 battery=b availability=0.5");
        assertFields(
                2,
                Topic.ACTIONS,
                new IntervalActions(
                        at(6), List.of(ACTION), List.of(new Position(7, "intraday", at(8), new double[] {9}, CURVE))),
                "start=6 " + ACTION_FIELDS + " pair=7 market=intraday start=8 amounts=9.0 " + CURVE_FIELDS);
        assertFields(
                2,
                Topic.PLANS,
                new IntervalPlans(
                        at(1),
                        List.of(new Plan(
                                2,
                                "b",
                                "s",
                                List.of("gate"),
                                "dp",
                                false,
                                Duration.ofSeconds(3),
                                Strategy.Correction.NONE,
                                true,
                                new double[] {4},
                                5,
                                6,
                                CURVE,
                                Duration.ZERO))),
                "start=1 pair=2 battery=b strategy=s reasons=gate reasons=unproven solver=dp horizon_seconds=3 correction=NONE adopted=true net_export_mwh=4.0 solve_nanos=5 lead_intervals=6 "
                        + CURVE_FIELDS);
    }

    @ParameterizedTest
    @EnumSource
    void theLedgerOfMarkets(LedgerEntry.Violation violation) throws IOException {
        LedgerEntry entry = new LedgerEntry(
                ACTION,
                8,
                9,
                10,
                11,
                12,
                violation,
                new Trades(13, 14, List.of(15.0), 16, true),
                new Clearing(CURVE, 18),
                new Metered(19, 20, new Bill(21, 22, true, 23, 24), new Bill(25, 26, false, 27, 28)));
        assertFields(
                2,
                Topic.SETTLEMENTS,
                new IntervalSettled(at(6), 7, List.of(entry), List.of(new Reading("k", 17))),
                "start=6 price=7.0 " + ACTION_FIELDS
                        + " soc_mwh=8.0 revenue_micros=9 wear_micros=10 imbalance_micros=11 total_profit_micros=12 violation="
                        + violation
                        + " day_ahead_mwh=13.0 day_ahead_micros=14 reserve_mw=15.0 reserve_micros=16 reserve_short=true "
                        + CURVE_FIELDS
                        + " price=18.0 load_mwh=19.0 generation_mwh=20.0 grid_mwh=21.0 curtailed_mwh=22.0 over_limit=true energy_micros=23 peak_micros=24"
                        + " grid_mwh=25.0 curtailed_mwh=26.0 over_limit=false energy_micros=27 peak_micros=28 series=k value=17.0");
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

    @Test
    void aSiteOrATariffsOwnPricesTakeVersion2() throws IOException {
        for (Map.Entry<Retail, String> each : Map.of(
                        new Retail(true, false, null), "own_buy=true own_sell=false",
                        new Retail(false, true, new Site(1.0, 2.0, true, false, true, 3)),
                                "own_buy=false own_sell=true import_limit_mw=1.0 export_limit_mw=2.0 curtail=true grid_charging=false battery_export=true peak_charge_per_mw_month=3.0",
                        new Retail(false, false, new Site(1.0, 2.0, false, true, true, 3)),
                                "curtail=false grid_charging=true battery_export=true")
                .entrySet()) {
            RunSettings settings = new RunSettings(
                    "t",
                    new Timeline(at(0), null, Duration.ofHours(1), ZoneOffset.UTC),
                    Tariff.SPOT,
                    SettlementTerms.DEFAULT,
                    "",
                    List.of(),
                    Markets.ONE,
                    each.getKey());
            RunStarted run = new RunStarted(
                    settings,
                    1,
                    1,
                    0,
                    List.of(new Pair(Battery.plain("b", 1, 1, 1, 0), Strategy.fixed("s", Duration.ofHours(1)))));

            assertThat(Versions.oldestFor(List.of(run))).isEqualTo(2);
            assertLaterVersionsRead(2, Topic.PRICES, run);
            assertThat(leaves("", stock(2, Topic.PRICES.format(), new Envelope<>("r", 0, 0, run))))
                    .containsSequence(each.getValue().split(" ", -1));
        }
    }

    @Test
    void aSiteInMarkets() throws IOException {
        Action action = ACTION.curtailing(new Curtailment(6, 7));
        String curtailed = ACTION_FIELDS + " with_mwh=6.0 without_mwh=7.0";
        assertThat(leaves(
                        "",
                        stock(
                                3,
                                Topic.ACTIONS.format(),
                                new Envelope<>("r", 0, 0, new IntervalActions(at(1), List.of(action))))))
                .containsSequence(curtailed.split(" ", -1));

        Bill bill = new Bill(21, 22, true, 23, 24, new MeterTrades(25, 26, 27, 28, 29));
        LedgerEntry entry = new LedgerEntry(
                action,
                8,
                9,
                10,
                11,
                12,
                null,
                Trades.NONE,
                null,
                new Metered(19, 20, bill, new Bill(1, 2, false, 3, 4)));
        assertThat(leaves(
                        "",
                        stock(
                                3,
                                Topic.SETTLEMENTS.format(),
                                new Envelope<>("r", 0, 0, new IntervalSettled(at(1), 2, List.of(entry))))))
                .containsSequence(curtailed.split(" ", -1))
                .containsSequence(
                        "peak_micros=24 day_ahead_mwh=25.0 position_mwh=26.0 day_ahead_micros=27 intraday_micros=28 imbalance_micros=29 grid_mwh=1.0"
                                .split(" ", -1));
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
        GenericRecord pair = (GenericRecord) ((List<?>) ((GenericRecord) record.get("event")).get("pairs")).get(0);
        ((GenericRecord) pair.get("strategy")).put("horizon_predicted", true);

        assertThat(topic.receive(new ShardKey("r", 0), ReservedValues.encode(record), 5))
                .isEqualTo(
                        new Arrival.TooNew<>(
                                "a record of r/0 on market-events uses horizon_predicted, which this release does not support"));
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
                latency);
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

    private static final BatteryReading REPORT = new BatteryReading("b", at(21), 22, 23.0, 0.25);
    private static final String REPORT_FIELDS = "battery=b time=21 soc_mwh=22.0 mw=23.0 availability=0.25";

    @Test
    void whatALiveRunTellsTheController() throws IOException {
        assertFields(3, Topic.MARKET_EVENTS, new LatePrice(at(1), 2), "start=1 price=2.0");
        assertFields(3, Topic.MARKET_EVENTS, new TelemetryRead(List.of(REPORT)), REPORT_FIELDS);
        StrategyAmended amended =
                new StrategyAmended(Strategy.fixed("s", Duration.ofSeconds(3)), List.of("k=v"), at(4));
        assertThat(leaves("", stock(3, Topic.MARKET_EVENTS.format(), new Envelope<>("r", 98, 99, amended))))
                .containsSubsequence("name=s", "horizon_seconds=3", "changes=k=v", "requested=4");
        assertThat(leaves("", stock(3, AmendmentRequest.FORMAT, new AmendmentRequest("r", amended))))
                .startsWith("run=r", "name=s")
                .endsWith("requested=4");
    }

    @Test
    void whatALiveRunTellsSettlement() throws IOException {
        assertFields(
                3,
                Topic.PRICES,
                new PriceObserved(
                        at(1),
                        2,
                        List.of(new Reading("a", 3)),
                        List.of("m"),
                        List.of(new Reading("c", 4)),
                        List.of(REPORT)),
                "start=1 price=2.0 series=a value=3.0 missing=m series=c value=4.0 " + REPORT_FIELDS);
        assertFields(3, Topic.PRICES, new PriceCorrected(at(1), 2, at(3), "a"), "start=1 price=2.0 known=3 series=a");
        assertFields(
                3,
                Topic.PRICES,
                new InputsArrived(
                        "i",
                        at(1),
                        List.of(new InputsArrived.Values(at(2), new double[] {3})),
                        List.of(new Forecast(at(4), at(5), new double[] {6}, "f")),
                        List.of(REPORT)),
                "input=i known=1 start=2 values=3.0 issued=4 start=5 prices=6.0 series=f " + REPORT_FIELDS);
        for (InputsChecked.Occasion occasion : InputsChecked.Occasion.values()) {
            assertFields(
                    3,
                    Topic.PRICES,
                    new InputsChecked(at(1), occasion, List.of(new InputsChecked.Status("i", at(2), 3, true))),
                    "time=1 occasion=" + occasion + " input=i last_arrival=2 left_out=3 silent=true");
        }
    }

    @Test
    void theLedgerOfALiveRun() throws IOException {
        LedgerEntry entry = new LedgerEntry(
                ACTION, 8, 9, 10, 11, 12, null, Trades.NONE, null, null, new Measured(13, true), List.of(14));
        Restatement restatement = new Restatement(
                new IntervalSettled(at(6), 7, List.of(entry), List.of(), List.of("m")), 15, at(16), "a");
        assertThat(leaves("", stock(3, Topic.SETTLEMENTS.format(), new Envelope<>("r", 98, 99, restatement))))
                .endsWith(
                        "level_correction_mwh=13.0",
                        "no_telemetry=true",
                        "forfeited=14",
                        "missing=m",
                        "previous_price=15.0",
                        "known=16",
                        "series=a");
    }
}
