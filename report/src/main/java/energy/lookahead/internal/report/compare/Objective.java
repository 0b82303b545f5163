package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.study.compare.PairedDifference;
import energy.lookahead.internal.study.compare.WeeklyProfit;

/** What a comparison ranks its combinations by. */
enum Objective {
    PROFIT(1, "higher", "lower"),

    /**
     * A site's bill, with the battery's wear and imbalance. The profit would mislead here, as it is only what the battery saves,
     * and a battery saves most on a dear tariff.
     */
    COST(-1, "dearer", "cheaper"),
    /** The cost with its sign turned. A site in markets mostly earns, so its owner thinks of a result, and not of a bill. */
    RESULT(1, "higher", "lower"),

    /** What the battery is worth over its life, where every combination has an investment. */
    NPV(1, "higher", "lower");

    private final int sign;
    private final String higher;
    private final String lower;

    Objective(int sign, String higher, String lower) {
        this.sign = sign;
        this.higher = higher;
        this.lower = lower;
    }

    WeeklyProfit weeks(ComparedRun.Row row) {
        return switch (this) {
            case PROFIT -> row.weeklyProfit();
            case COST -> row.weeklyCost();
            case RESULT -> row.weeklyCost().negated();
            case NPV -> row.weeklyProfit().asOneAmount(row.life().orElseThrow().npv());
        };
    }

    /** Whether it ranks a whole site, and not the battery alone. */
    boolean isOfASite() {
        return this == COST || this == RESULT;
    }

    /** What people call a site's money before the battery's wear and imbalance. */
    String billName() {
        return this == RESULT ? "result" : "bill";
    }

    /** Returns a bill with the sign that goes with {@link #billName}. */
    double shownBill(double bill) {
        return this == RESULT ? 0 - bill : bill;
    }

    /** Turns a difference in profit or in cost into a gain, so that more is always better. */
    double gain(double difference) {
        return sign * difference + 0.0;
    }

    /** The same difference as a gain, with its interval. */
    PairedDifference gain(PairedDifference difference) {
        double one = gain(difference.low());
        double other = gain(difference.high());
        return new PairedDifference(
                gain(difference.mean()), Math.min(one, other), Math.max(one, other), difference.method());
    }

    String verdict(PairedDifference difference) {
        return switch (difference.verdict()) {
            case HIGHER -> higher;
            case LOWER -> lower;
            case WITHIN_NOISE -> "within the noise";
            case UNKNOWN -> "unknown";
        };
    }
}
