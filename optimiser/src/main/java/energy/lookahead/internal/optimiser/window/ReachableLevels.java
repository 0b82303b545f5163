package energy.lookahead.internal.optimiser.window;

/** The levels from which all later bounds can still be kept, worked out from the last one back. */
final class ReachableLevels {
    double lowestMwh = Double.NEGATIVE_INFINITY;
    double highestMwh = Double.POSITIVE_INFINITY;

    /** The rest of the day must draw {@code forcedMwh}, and all that the level lies above this. */
    double keptMwh;

    double forcedMwh;

    ReachableLevels(double keptMwh) {
        this.keptMwh = keptMwh;
    }

    static double clamped(double value, double lowest, double highest) {
        return value > highest ? highest : value < lowest ? lowest : value;
    }

    /** Where not all bounds can be kept, these come before the later ones. */
    void within(double floorMwh, double ceilingMwh) {
        lowestMwh = clamped(lowestMwh, floorMwh, ceilingMwh);
        highestMwh = clamped(highestMwh, lowestMwh, ceilingMwh);
        forcedMwh += Math.max(0, lowestMwh - keptMwh);
        keptMwh = clamped(keptMwh, lowestMwh, highestMwh);
    }

    void beforeStep(double lowestMoveMwh, double highestMoveMwh) {
        lowestMwh -= highestMoveMwh;
        highestMwh -= lowestMoveMwh;
    }

    /** At the midnight before a day with this budget. */
    void beforeDay(double budgetMwh) {
        highestMwh = Math.min(highestMwh, keptMwh + Math.max(0, budgetMwh - forcedMwh));
        keptMwh = Double.POSITIVE_INFINITY;
        forcedMwh = 0;
    }
}
