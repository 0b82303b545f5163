package energy.lookahead.internal.controller.tracing;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.controller.expectations.MarketView;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.trading.Desk;
import energy.lookahead.internal.core.decisions.PlanReading;
import energy.lookahead.internal.core.decisions.Thresholds;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.optimiser.proof.ProvenHorizon;
import energy.lookahead.internal.optimiser.reasons.BindingLimits;
import energy.lookahead.internal.optimiser.reasons.EnergyMatch;
import energy.lookahead.internal.optimiser.reasons.TurningPrices;
import energy.lookahead.internal.optimiser.window.Solution;
import java.time.Instant;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A solve, with all that its desk knew at the time.
 *
 * @param start the first interval of the window
 * @param forecast from {@code madeAt} on, as is {@code netExportMwh}
 */
record TracedPlan(
        Plan plan,
        int madeAt,
        int start,
        Planner.Proposal proposal,
        Planner planner,
        TurningPrices.Sides sides,
        String series,
        Instant forecastIssued,
        double[] forecast,
        double[] netExportMwh) {

    /** Call it as the witness hears of the solve, before anything else changes the desk. */
    static TracedPlan of(Desk desk, int now, Plan plan, int start, Planner.Proposal proposal) {
        Retail retail = desk.shard.settings().retail();
        Markets markets = desk.shard.settings().markets();
        // If the tariff has its own prices for both imports and exports, the price of imports is the one explained.
        boolean noMarket = retail.ownBuy() && retail.ownSell();
        String series = noMarket ? Retail.BUY : plan.isBid() ? markets.first() : markets.last();
        MarketView view = desk.shard.expectations().market(series);
        double[] steps = proposal.solution().netExportMwh();
        double[] netExportMwh = plan.netExportMwh();
        if (plan.isBid()) {
            netExportMwh = Arrays.copyOf(desk.intended(now, start - now), start - now + steps.length);
            System.arraycopy(steps, 0, netExportMwh, start - now, steps.length);
        }
        return new TracedPlan(
                plan,
                now,
                start,
                proposal,
                desk.planner,
                new TurningPrices.Sides(noMarket || !retail.ownBuy(), !retail.ownSell()),
                series,
                requireNonNull(view.newestIssued()),
                IntStream.range(now, now + netExportMwh.length)
                        .mapToDouble(view::forecastOf)
                        .toArray(),
                netExportMwh);
    }

    private TurningPrices turningPrices(int interval) {
        return new TurningPrices(proposal.window(), planner::solve, sides, interval - start);
    }

    /** Solves the window again for each price that the search tries. */
    Thresholds thresholdsOf(int interval) {
        return turningPrices(interval).around(proposal.solution());
    }

    /** The threshold rule maximises nothing, so none of its steps is proven. */
    OptionalInt provenEnd(int interval) {
        if (plan.solver().equals(Solution.RULE)) {
            return OptionalInt.empty();
        }
        int step = interval - start;
        return ProvenHorizon.end(proposal.window(), proposal.solution(), step, step + 1).stream()
                .map(end -> start + end)
                .findAny();
    }

    double oldShareOf(int interval) {
        return interval == start ? proposal.window().firstStep().oldShare() : 0;
    }

    PlanReading read(int interval) {
        EnergyMatch match = EnergyMatch.of(proposal.window().storage(), netExportMwh, interval - madeAt);
        return new PlanReading(
                plan,
                madeAt,
                series,
                forecastIssued,
                forecast,
                netExportMwh,
                IntStream.range(madeAt, madeAt + netExportMwh.length)
                        .mapToDouble(of -> of < start
                                ? Double.NaN
                                : proposal.window().meter(of - start).netLoadMwh())
                        .toArray(),
                turningPrices(interval).price(),
                match.shares().entrySet().stream()
                        .map(share -> new PlanReading.Counterpart(madeAt + share.getKey(), share.getValue()))
                        .toList(),
                match.unmatchedShare(),
                BindingLimits.of(proposal.window(), proposal.solution(), interval - start));
    }
}
