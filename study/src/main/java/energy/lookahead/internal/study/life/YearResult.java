package energy.lookahead.internal.study.life;

import energy.lookahead.internal.core.ageing.Stress;

/**
 * What one pair did in one price year, at one health and one wear cost.
 *
 * @param revenue after imbalance, and with no wear taken off
 * @param chargingCost what the imports were worth, which the revenue has already paid for
 * @param cycles the energy drawn from storage, over the usable capacity at that health
 * @param idleHours the time that no forecast covered
 */
record YearResult(
        double revenue, double chargingCost, double exportMwh, double cycles, Stress stress, double idleHours) {
    /** The weighted mean of two years, in which {@code other} has the weight {@code share}. */
    YearResult mixedWith(YearResult other, double share) {
        return new YearResult(
                revenue + share * (other.revenue - revenue),
                chargingCost + share * (other.chargingCost - chargingCost),
                exportMwh + share * (other.exportMwh - exportMwh),
                cycles + share * (other.cycles - cycles),
                stress.times(1 - share).plus(other.stress.times(share)),
                idleHours + share * (other.idleHours - idleHours));
    }

    /** The scale of wear costs: the revenue for each MWh exported, or with no revenue the cost of charging. It is 1 if there is neither. */
    double moneyPerMwh() {
        double perMwh = (revenue > 0 ? revenue : Math.abs(chargingCost)) / exportMwh;
        return perMwh > 0 && Double.isFinite(perMwh) ? perMwh : 1;
    }
}
