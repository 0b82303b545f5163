package energy.lookahead.internal.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.CorrectionRefused;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.events.PriceEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.ledger.Trades;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardSettlementTest {
    private static Instant hour(int hour) {
        return Instant.EPOCH.plus(Duration.ofHours(hour));
    }

    @ParameterizedTest
    @CsvSource({"3, true", "4, false"})
    void aCorrectedPriceRestatesItsIntervalOnlyWithinTheWindow(int knownAt, boolean inTime) {
        RunSettings settings = new RunSettings(
                "",
                new Timeline(hour(0), null, Duration.ofHours(1), ZoneOffset.UTC),
                Tariff.SPOT,
                new SettlementTerms(null, 0, Duration.ofHours(2)),
                "",
                List.of());
        Pair pair = new Pair(Battery.plain("b", 1, 1, 1, 1), Strategy.fixed("s", Duration.ofHours(1)));
        PriceCorrected correction = new PriceCorrected(hour(0), 120, hour(knownAt));
        List<SettlementEvent> out = new ArrayList<>();
        ShardSettlement settlement = new ShardSettlement();
        settlement.onAction(new IntervalActions(hour(0), List.of(new Action("b", "s", 0, 1, 0, 1, 0, true))), out::add);
        List.<PriceEvent>of(
                        new RunStarted(settings, 1, 1, 0, List.of(pair)), new PriceObserved(hour(0), 100), correction)
                .forEach(event -> settlement.onPrice(event, out::add));

        Function<Integer, IntervalSettled> soldAt = price -> new IntervalSettled(
                hour(0),
                price,
                List.of(new LedgerEntry(
                        new Action("b", "s", 0, 1, 0, 1, 0, true),
                        0,
                        Money.micros(price),
                        0,
                        0,
                        Money.micros(price),
                        null,
                        Trades.NONE,
                        null,
                        null)));
        assertThat(out)
                .containsExactly(
                        soldAt.apply(100),
                        inTime
                                ? new Restatement(soldAt.apply(120), 100, hour(knownAt))
                                : new CorrectionRefused(correction));
    }
}
