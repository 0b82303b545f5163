package energy.lookahead.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.BatteryPresets;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.optimiser.model.Effort;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PerfectForesightTest {
    @Test
    void itKeepsTheCycleLimit() {
        Battery unit = Battery.plain("b", 1, 1, 1, 0);
        PriceSeries series = new PriceSeries(Instant.EPOCH, Duration.ofHours(1), new double[] {0, 100, 0, 100, 0, 100});
        RunSettings settings = new RunSettings(
                "", series.timeline(ZoneOffset.UTC), Tariff.SPOT, SettlementTerms.DEFAULT, "", List.of());
        PerfectForesight best = PerfectForesight.of(
                Battery.ideal("b", unit.storage(), unit.power(), new Usage(0, 1.0, null)),
                settings,
                new SettledPrices(series.prices(), Map.of()));
        assertThat(Money.amount(best.profitMicros())).isEqualTo(100);
        assertThat(best.proven()).isTrue();
    }

    @Test
    void whereTheWorkRunsOutItIsAnUpperBound() {
        Battery lossy = BatteryPresets.ALL.get(2);
        double[] prices = new SplittableRandom(1).doubles(500, -300, -100).toArray();
        RunSettings settings = new RunSettings(
                "",
                new PriceSeries(Instant.EPOCH, Duration.ofMinutes(5), prices).timeline(ZoneOffset.UTC),
                Tariff.SPOT,
                SettlementTerms.DEFAULT,
                "",
                List.of());
        PerfectForesight best = PerfectForesight.of(lossy, settings, new SettledPrices(prices, Map.of()));
        PerfectForesight hasty =
                PerfectForesight.within(new Effort(1_000), lossy, settings, new SettledPrices(prices, Map.of()));
        assertThat(best.proven()).isTrue();
        assertThat(hasty.proven()).isFalse();
        assertThat(hasty.profitMicros()).isBetween(best.profitMicros() + 1, best.profitMicros() * 11 / 10);
        assertThat(hasty.cumulativeProfit()[499]).isLessThanOrEqualTo(Money.amount(best.profitMicros()));
    }
}
