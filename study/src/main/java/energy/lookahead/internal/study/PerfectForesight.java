package energy.lookahead.internal.study;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Commitments;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.SiteOutlook;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Trading;
import energy.lookahead.internal.optimiser.window.Window;
import energy.lookahead.internal.optimiser.window.WindowFactory;
import energy.lookahead.internal.settlement.Account;
import energy.lookahead.internal.settlement.IntervalPrices;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * The optimum over a whole run at true prices, for a battery with its actual efficiencies, and no outages, leakage or activation.
 * Where an intraday market follows a day-ahead one, it is the optimum of the auctions, and then the intraday optimum against it.
 *
 * @param profitMicros settled like any ledger; if not {@code proven}, it includes all that a better plan could add
 * @param cumulativeProfit after each interval, of the best plan found
 */
public record PerfectForesight(long profitMicros, boolean proven, double[] cumulativeProfit) {
    /** For those who read a share of it. */
    public static final String SEQUENTIAL =
            "Perfect foresight is the day-ahead optimum, and then the intraday optimum against it. It is not a bound.";

    private static final long LEAST_EFFORT = 1L << 30;
    private static final long EFFORT_AN_INTERVAL = 10_000;

    /** Gives what {@link #of} would, though perhaps without its course. */
    public interface Solver {
        PerfectForesight solve(Battery modelled, RunSettings settings, SettledPrices prices, DoubleConsumer progress);
    }

    public static PerfectForesight of(Battery modelled, RunSettings settings, SettledPrices prices) {
        return of(modelled, settings, prices, share -> {});
    }

    /** {@code progress} hears the share that is spent of the most work that it will do, and may throw to end it. */
    public static PerfectForesight of(
            Battery modelled, RunSettings settings, SettledPrices prices, DoubleConsumer progress) {
        return within(
                new Effort(Math.max(LEAST_EFFORT, EFFORT_AN_INTERVAL * prices.prices().length), progress),
                modelled,
                settings,
                prices);
    }

    static PerfectForesight within(Effort effort, Battery modelled, RunSettings run, SettledPrices prices) {
        Battery battery = modelled.faultless();
        RunSettings settings = run.withoutImbalance();
        Account account = new Account(battery, settings);
        Window window = onSite(
                new WindowFactory(battery, settings.tariff(), settings.timeline())
                        .at(0, prices.prices(), Measurement.initial(battery)),
                settings,
                prices);
        Solution best = traded(window, battery, settings, prices, account, effort);
        double[] cumulativeProfit = new double[window.steps()];
        long profitMicros = 0;
        for (int i = 0; i < cumulativeProfit.length; i++) {
            profitMicros = account.settlePlanned(
                            best.netExportMwh()[i],
                            IntervalPrices.of(settings, i, prices.prices()[i], prices.readings(i)))
                    .totalProfitMicros();
            cumulativeProfit[i] = Money.amount(profitMicros);
        }
        return new PerfectForesight(profitMicros + Money.micros(best.gap()), best.proven(), cumulativeProfit);
    }

    private static Window onSite(Window window, RunSettings settings, SettledPrices prices) {
        Retail retail = settings.retail();
        double[] none = {};
        SiteOutlook outlook = new SiteOutlook(
                retail.connection(),
                prices.others().getOrDefault(Site.LOAD, none),
                prices.others().getOrDefault(Site.GENERATION, none),
                none,
                SiteOutlook.monthEnds(retail.connection(), settings.timeline(), 0, window.steps()),
                0);
        return window.withPrices(prices.in(retail.buyKey()), prices.in(retail.sellKey()))
                .with(outlook, Trading.FREE);
    }

    /** The net position. Those in the auctions are placed in the account. */
    private static Solution traded(
            Window window,
            Battery battery,
            RunSettings settings,
            SettledPrices prices,
            Account account,
            Effort effort) {
        Timeline timeline = settings.timeline();
        Markets markets = settings.markets();
        DayAhead dayAhead = markets.dayAhead();
        Intraday intraday = markets.intraday();
        int steps = window.steps();
        List<Offer> offers = new ArrayList<>();
        for (int i = 0; i < markets.reserves().size(); i++) {
            Reserve reserve = markets.reserves().get(i);
            offers.addAll(Offer.blocks(i, reserve, battery, timeline, 0, prices.in(reserve.key())));
        }
        Window auctioned =
                dayAhead == null ? window : window.withPrices(prices.in(DayAhead.KEY), prices.in(DayAhead.KEY));
        int[] products = dayAhead == null ? Trading.EACH_INTERVAL : Trading.products(dayAhead, timeline, 0, steps);
        Solution first = Solvers.within(
                auctioned.with(
                        window.outlook(), new Trading(products, markets.firstFeePerMwh(), Commitments.NONE, offers)),
                effort);
        PositionBook book = new PositionBook(timeline);
        for (int i = 0; i < markets.reserves().size(); i++) {
            book.add(new Position(
                    0, markets.reserves().get(i).key(), timeline.start(), first.reserveMw(offers, i, steps)));
        }
        if (dayAhead != null) {
            book.add(new Position(0, DayAhead.KEY, timeline.start(), first.netExportMwh()));
        }
        book.positions().forEach(position -> account.place(position, 0));
        if (dayAhead == null || intraday == null) {
            return first;
        }
        Commitments bound = new Commitments(first.netExportMwh(), 0, book.held(markets, 0));
        Solution second = Solvers.within(
                window.with(
                        window.outlook(), new Trading(Trading.EACH_INTERVAL, intraday.feePerMwh(), bound, List.of())),
                new Effort(Math.max(LEAST_EFFORT, effort.left())));
        return new Solution(second.netExportMwh(), first.gap() + second.gap(), second.solver());
    }

    /** As the result files name it. */
    public static String kind(Markets markets, boolean proven) {
        return markets.isSequential() ? "sequential" : proven ? "optimum" : "upper_bound";
    }

    /** The total alone, for holding many. */
    public PerfectForesight withoutCourse() {
        return new PerfectForesight(profitMicros, proven, new double[0]);
    }
}
