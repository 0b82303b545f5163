package energy.lookahead.internal.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.InputsArrived;
import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.LatePrice;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.events.TelemetryRead;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Measured;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.strategies.Strategy;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The fields of a live run. */
class LiveFieldsTest extends WithStockAvro {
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
