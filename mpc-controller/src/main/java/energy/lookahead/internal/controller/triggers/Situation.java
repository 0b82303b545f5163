package energy.lookahead.internal.controller.triggers;

import energy.lookahead.internal.controller.expectations.MarketView;
import energy.lookahead.internal.controller.planning.PlanInForce;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.text.Durations;
import java.time.LocalDateTime;

/**
 * What a trigger may look at as interval {@code now} opens.
 * @param news whether a forecast has come, of a price or of the site
 * @param lastSolve the interval of the last plan
 */
public record Situation(
        int now,
        Timeline timeline,
        MarketView market,
        boolean news,
        PlanInForce plan,
        int lastSolve,
        Meters battery,
        Meter site) {
    /**
     * What is measured at the battery.
     *
     * @param share its level over its capacity
     * @param driftMwh the measured level less the planned one; exactly 0 for a battery that behaves as modelled
     */
    public record Meters(
            double levelMwh, double share, double driftMwh, double availability, boolean availabilityChanged) {}

    /** The price just observed, less the forecast of it that was last planned on; NaN if there was none. A late price that the plan is too new for is held against its newest forecast. */
    double priceSurprise() {
        int lag = market.priceLag();
        if (lag == MarketView.NO_PRICE) {
            return Double.NaN;
        }
        double surprise = market.lastPrice() - plan.forecastOf(now - 1 - lag);
        return lag > 0 && Double.isNaN(surprise) ? market.lastError() : surprise;
    }

    /** How far a forecast that has just come is off the one last planned on, at most, in the rest of the plan. */
    double forecastChange() {
        double most = 0;
        for (int i = now; market.hasFreshForecast() && i < plan.end(); i++) {
            double change = Math.abs(market.forecastOf(i) - plan.forecastOf(i));
            most = change > most ? change : most;
        }
        return most;
    }

    LocalDateTime localTime() {
        return LocalDateTime.ofInstant(timeline.startOf(now), timeline.zone());
    }

    double hoursSincePlan() {
        return Durations.hours(timeline.interval().multipliedBy(now - lastSolve));
    }
}
