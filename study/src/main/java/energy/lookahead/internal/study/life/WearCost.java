package energy.lookahead.internal.study.life;

/** The wear cost of each year of a life. It steers the dispatch, and is never cash. */
public record WearCost(double firstPerMwh, double risePerYear) {
    static WearCost steady(double perMwh) {
        return new WearCost(perMwh, 0);
    }

    public boolean rises() {
        return risePerYear != 0 && firstPerMwh != 0;
    }

    /** {@code year} counts from 1. */
    double in(int year) {
        return firstPerMwh * StrictMath.pow(1 + risePerYear, year - 1);
    }
}
