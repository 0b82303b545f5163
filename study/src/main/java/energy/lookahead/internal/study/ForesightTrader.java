package energy.lookahead.internal.study;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Curtailment;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.ledger.PositionBook;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.runs.SiteTrading;
import energy.lookahead.internal.core.sites.Meter;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Trades a whole run in each of its markets, with every price and a site's series known. */
final class ForesightTrader {
    private static final double[] NONE = {};

    private final Battery battery;
    private final RunSettings settings;
    private final SettledPrices prices;
    private final Timeline timeline;
    private final Markets markets;
    private final PositionBook book;
    private final double[] loadMwh;
    private final double[] generationMwh;

    /** The site with its battery and by itself; none unless the site is traded. */
    private final List<SiteTrading> sites;

    ForesightTrader(Battery battery, RunSettings settings, SettledPrices prices) {
        this.battery = battery;
        this.settings = settings;
        this.prices = prices;
        timeline = settings.timeline();
        markets = settings.markets();
        book = new PositionBook(timeline);
        loadMwh = prices.others().getOrDefault(Site.LOAD, NONE);
        generationMwh = prices.others().getOrDefault(Site.GENERATION, NONE);
        sites = SiteTrading.of(settings, book);
    }

    /** All that {@link #trade} has placed. The battery's net position is its action. */
    List<Position> positions() {
        return book.positions();
    }

    /** Returns the battery's net position: the optimum of the first energy market and the reserves, and then of any second market. */
    Solution trade(Effort effort) {
        Window last = window();
        Solution best = auctions(last, effort);
        if (markets.isSequential()) {
            Commitments bound = new Commitments(best.netExportMwh(), 0, book.held(markets, 0));
            double[] siteMwh = book.overlay(SiteTrading.Side.WITH_BATTERY.dayAheadKey(), 0, new double[last.steps()]);
            Solution second = Solvers.within(
                    last.with(
                            last.outlook().withTraded(siteMwh),
                            new Trading(Trading.EACH_INTERVAL, markets.lastFeePerMwh(), bound, List.of())),
                    new Effort(Math.max(PerfectForesight.LEAST_EFFORT, effort.left())));
            best = new Solution(second.netExportMwh(), best.gap() + second.gap(), second.solver());
        }
        for (SiteTrading site : markets.intraday() == null ? List.<SiteTrading>of() : sites) {
            double[] batteryMwh = best.netExportMwh();
            double[] bid = new double[batteryMwh.length];
            Arrays.setAll(
                    bid,
                    i -> site.intradayBid(
                            i, site.meter(i, loadMwh[i], generationMwh[i]), batteryMwh[i], prices.prices()[i]));
            place(site.side().intradayKey(), bid);
        }
        return best;
    }

    /** The whole run at the prices of the last energy market. */
    private Window window() {
        Retail retail = settings.retail();
        int[] monthEnds = SiteOutlook.monthEnds(retail.connection(), timeline, 0, prices.prices().length);
        return new WindowFactory(battery, settings.tariff(), timeline)
                .at(0, prices.prices(), Measurement.initial(battery))
                .withPrices(prices.in(retail.buyKey()), prices.in(retail.sellKey()))
                .with(new SiteOutlook(retail.connection(), loadMwh, generationMwh, NONE, monthEnds, 0), Trading.FREE);
    }

    private Solution auctions(Window last, Effort effort) {
        List<Offer> offers = new ArrayList<>();
        for (int i = 0; i < markets.reserves().size(); i++) {
            Reserve reserve = markets.reserves().get(i);
            offers.addAll(Offer.blocks(i, reserve, battery, timeline, 0, prices.in(reserve.key())));
        }
        DayAhead dayAhead = markets.dayAhead();
        double[] auctioned = prices.in(DayAhead.KEY);
        Window first = dayAhead == null ? last : last.withPrices(auctioned, auctioned);
        int[] products =
                dayAhead == null ? Trading.EACH_INTERVAL : Trading.products(dayAhead, timeline, 0, last.steps());
        Solution best = Solvers.within(
                first.with(last.outlook(), new Trading(products, markets.firstFeePerMwh(), Commitments.NONE, offers)),
                effort);
        for (int i = 0; i < markets.reserves().size(); i++) {
            place(markets.reserves().get(i).key(), best.reserveMw(offers, i, last.steps()));
        }
        if (dayAhead != null) {
            place(DayAhead.KEY, best.netExportMwh());
            sites.forEach(
                    site -> place(site.side().dayAheadKey(), site.dayAheadBid(0, auctioned, loadMwh, generationMwh)));
        }
        return best;
    }

    private void place(String market, double[] amounts) {
        book.add(new Position(0, market, timeline.start(), amounts));
    }

    /** The action of an interval in which the battery delivers this net export, and a traded site curtails by its rule. */
    Action action(int interval, double batteryMwh, Meter meter) {
        Action action = Action.asPlanned(batteryMwh);
        if (sites.isEmpty()) {
            return action;
        }
        double[] curtailedMwh = sites.stream()
                .mapToDouble(site -> {
                    Meter kept = site.meter(interval, meter.loadMwh(), meter.generationMwh());
                    OptionalDouble price = OptionalDouble.of(prices.prices()[interval]);
                    return meter.curtailedMwh(
                            site.own(batteryMwh), site.exportCapMwh(interval, kept, batteryMwh, 0, price));
                })
                .toArray();
        return action.curtailing(new Curtailment(curtailedMwh[0], curtailedMwh[1]));
    }
}
