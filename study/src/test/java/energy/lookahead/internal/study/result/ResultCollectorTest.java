package energy.lookahead.internal.study.result;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.events.PriceCorrected;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Runs;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultCollectorTest {
    @Test
    void perfectForesightOnPricesThatDidNotComeIsDropped() {
        try (ResultCollector collector = new ResultCollector(ProgressListener.NONE)) {
            Feed feed = Runs.feed(Runs.ticks(10, 100));
            collector.expect(feed.shards(), () -> Runs.settled(10, 500));
            InProcessRun.run(feed, collector, () -> 0);

            assertThat(collector.result().perfectForesight(Runs.UNIT).profitMicros())
                    .isEqualTo(Money.micros(90));
        }
    }

    @Test
    void aRestatementReplacesItsRowInTheLedgerAndInTheTotals() {
        double[] prices = {10, 100, 0};
        List<Tick> ticks = Runs.ticks(
                prices,
                List.of(Runs.forecast(0, 0, prices)),
                List.of(new PriceCorrected(Runs.hour(0), 30, Runs.hour(2))));
        try (ResultCollector collector = new ResultCollector(ProgressListener.NONE)) {
            InProcessRun.run(Runs.feed(ticks), collector, () -> 0);
            RunResult result = collector.result();

            List<Double> profits = new ArrayList<>();
            result.forEachRow(0, row -> profits.add(Money.amount(row.profitMicros())));
            assertThat(profits).containsExactly(-30.0, 100.0, 0.0);
            assertThat(result.pairs().get(0).totals().profitMicros()).isEqualTo(Money.micros(70));
            assertThat(result.perfectForesight(Runs.UNIT).profitMicros()).isEqualTo(Money.micros(70));
        }
    }
}
