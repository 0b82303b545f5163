package energy.lookahead.internal.study.life;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.ageing.AgeingAccount;
import energy.lookahead.internal.core.ageing.Stress;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.events.Restatement;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.SettlementEvent;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.MarketTicks;
import energy.lookahead.internal.publisher.Tick;
import energy.lookahead.internal.study.InProcessRun;
import energy.lookahead.internal.study.RunListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.SettledPrices;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One year of a scenario's prices and forecasts, on which any battery can be run. */
final class PriceYear {
    private static final Duration SHORTEST = Duration.ofDays(365);

    /** The ticks of all the years are kept for further runs if they take no more than this, and are else made again each time. */
    private static final long MOST_KEPT_BYTES = 96L << 20;

    private static final long BYTES_A_TICK = 400;

    private final Scenario scenario;
    private final Timeline timeline;
    private final Supplier<Supplier<Tick>> ticks;
    private final double[] buyPrices;
    private final double[] sellPrices;
    private final double[] surplusMwh;
    private final double costOfOneMw;

    private PriceYear(Scenario scenario, long allowedBytes) {
        this.scenario = scenario;
        RunSettings settings = scenario.settings();
        timeline = settings.timeline();
        ticks = keptIfSmall(
                () -> new MarketTicks(scenario.market(), timeline, scenario.seed(), null).startingAs(settings),
                allowedBytes);
        SettledPrices prices = SettledPrices.of(settings, ticks.get());
        buyPrices = Arrays.stream(prices.in(settings.retail().buyKey()))
                .map(settings.tariff()::buy)
                .toArray();
        sellPrices = Arrays.stream(prices.in(settings.retail().sellKey()))
                .map(settings.tariff()::sell)
                .toArray();
        costOfOneMw = Arrays.stream(buyPrices).sum() * timeline.intervalHours();
        double[] none = new double[timeline.intervals()];
        double[] load = prices.others().getOrDefault(Site.LOAD, none);
        double[] generation = prices.others().getOrDefault(Site.GENERATION, none);
        surplusMwh = IntStream.range(0, none.length)
                .mapToDouble(i -> Math.max(0, generation[i] - load[i]))
                .toArray();
    }

    /** The first interval of each whole year of a run, and then the end of the last. Throws {@link BadInputException} if there is no whole year. */
    static int[] boundaries(Timeline run) {
        int count = run.intervals() / run.steps(SHORTEST);
        if (count == 0) {
            throw new BadInputException(
                    "a life needs at least a whole year of prices, since some seasons earn several times what others do, and these cover "
                            + Decimals.rounded(run.intervals() * run.intervalHours() / 24, 2) + " days from "
                            + run.shown(run.start())
                            + "; give 365 days or more. If only some series is short, the key year lets another year of that series stand in");
        }
        return IntStream.rangeClosed(0, count)
                .map(year -> Math.min(
                        run.intervals(),
                        run.firstFrom(
                                run.start().atZone(run.zone()).plusYears(year).toInstant())))
                .toArray();
    }

    /** The scenario's first years, up to so many. */
    static List<PriceYear> of(Scenario scenario, int most) {
        int[] boundaries = boundaries(scenario.settings().timeline());
        int count = Math.min(most, boundaries.length - 1);
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(year -> new PriceYear(
                        scenario.between(boundaries[year], boundaries[year + 1]), MOST_KEPT_BYTES / count))
                .toList();
    }

    private static Supplier<Supplier<Tick>> keptIfSmall(Supplier<Supplier<Tick>> fresh, long allowedBytes) {
        Supplier<Tick> source = fresh.get();
        List<Tick> kept = new ArrayList<>();
        for (long bytes = 0; bytes <= allowedBytes; ) {
            Tick tick = source.get();
            kept.add(tick);
            if (tick.last()) {
                return () -> kept.iterator()::next;
            }
            bytes += BYTES_A_TICK
                    + tick.forecasts().stream()
                            .mapToLong(forecast -> (long) Double.BYTES * forecast.prices().length)
                            .sum();
        }
        return fresh;
    }

    /** Such as 2024, or 2024/25 for a year that starts in another month than January. */
    String name() {
        int year = timeline.dayOf(timeline.steps(Duration.ofDays(1))).getYear();
        int last = timeline.dayOf(timeline.intervals() - timeline.steps(Duration.ofDays(1)))
                .getYear();
        return year == last ? String.valueOf(year) : String.format(Locale.ROOT, "%d/%02d", year, last % 100);
    }

    Instant end() {
        return requireNonNull(timeline.end());
    }

    /** What it costs to draw 1 MW all year. */
    double costOfOneMw() {
        return costOfOneMw;
    }

    YearResult run(Pair pair, Ageing ageing) {
        Fleet all = scenario.fleet();
        Fleet one = new Fleet(
                List.of(pair.battery()), List.of(pair.strategy()), all.outages(), all.schedules(), all.usualEnds());
        Tally tally = new Tally(pair.battery(), ageing);
        InProcessRun.run(one.on(scenario.settings(), scenario.seed(), ticks.get()), tally, () -> 0);
        return tally.result();
    }

    /** Sums a ledger as it is booked, and keeps no row. */
    private final class Tally implements RunListener {
        private final Battery battery;
        private final AgeingAccount ageing;
        private int interval;
        private long profitMicros;
        private long wearMicros;
        private double chargingCost;
        private double exportMwh;
        private int idleIntervals;

        Tally(Battery battery, Ageing model) {
            this.battery = battery;
            ageing = new AgeingAccount(model, timeline.interval(), battery.storage());
        }

        @Override
        public void settled(RunStarted shard, SettlementEvent event) {
            if (event instanceof IntervalSettled settled) {
                book(settled.entries().get(0));
            } else if (event instanceof Restatement restatement) {
                profitMicros = restatement.amended().entries().get(0).totalProfitMicros();
            }
        }

        private void book(LedgerEntry entry) {
            Action action = entry.action();
            // A site's own surplus costs what it would have been sold for.
            double ownMwh = Math.min(action.importMwh(), surplusMwh[interval]);
            chargingCost += ownMwh * sellPrices[interval] + (action.importMwh() - ownMwh) * buyPrices[interval];
            profitMicros = entry.totalProfitMicros();
            wearMicros += entry.wearMicros();
            exportMwh += action.exportMwh();
            idleIntervals += action.covered() ? 0 : 1;
            ageing.add(entry.socMwh());
            interval++;
        }

        YearResult result() {
            Stress stress = ageing.close().stress();
            return new YearResult(
                    Money.amount(profitMicros + wearMicros),
                    chargingCost,
                    exportMwh,
                    battery.cyclesOf(exportMwh),
                    // A leap year that is repeated must not age the battery by a day more every year.
                    new Stress(stress.calendar() * timeline.steps(SHORTEST) / interval, stress.cycles()),
                    idleIntervals * timeline.intervalHours());
        }
    }
}
