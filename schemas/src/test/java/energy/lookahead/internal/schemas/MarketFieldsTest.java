package energy.lookahead.internal.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.AuctionCleared;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunStarted;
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
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.schemas.format.Versions;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The fields of auctions, reserves, curves and sites. */
class MarketFieldsTest extends WithStockAvro {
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
                                Duration.ZERO,
                                List.of()))),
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
}
