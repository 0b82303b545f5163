package energy.lookahead.internal.controller.bidding;

/** Learns what an ordinary price is, and how much comes true of what a forecast promises beyond that. */
public final class Spikes {
    /** Prices are ordinary within this many mean distances from their level. */
    private static final double ORDINARY = 2;

    private static final double DAYS = 28;
    private static final double FIRST_DAYS = 2;

    /**
     * The stored form.
     *
     * @param level a running mean of the prices, in which a spike counts as just ordinary
     * @param distance their mean distance from it
     * @param promised a fading sum of what forecasts lay beyond the ordinary
     * @param cameTrue and of what the prices then did, on the same side
     */
    public record State(long seen, double level, double distance, double promised, double cameTrue) {
        static final State INITIAL = new State(0, 0, 0, 0, 0);
    }

    private final double daySteps;
    private State state;

    Spikes(double intervalHours, State state) {
        daySteps = 24 / intervalHours;
        this.state = state;
    }

    State state() {
        return state;
    }

    private double excess(double price) {
        double off = price - state.level;
        double ordinary = ORDINARY * state.distance;
        return state.seen < FIRST_DAYS * daySteps
                ? 0
                : off > ordinary ? off - ordinary : off < -ordinary ? off + ordinary : 0;
    }

    /** {@code forecast} is NaN if there was none. */
    void observe(double forecast, double price) {
        double promised = excess(forecast);
        double kept = 1 - 1 / (DAYS * daySteps);
        double samples = Math.min(state.seen + 1.0, DAYS * daySteps);
        double off = price - state.level;
        state = new State(
                state.seen + 1,
                state.level + (off - excess(price)) / samples,
                state.seen == 0 ? 0 : state.distance + (Math.abs(off) - state.distance) / samples,
                kept * state.promised + Math.abs(promised),
                kept * state.cameTrue + Math.max(0, Math.signum(promised) * excess(price)));
    }

    /** With only the share of each excess that has been coming true. A forecast is believed until it has failed. */
    double[] tamed(double[] forecast) {
        if (state.cameTrue >= state.promised) {
            return forecast;
        }
        double falseShare = (state.promised - state.cameTrue) / (state.promised + state.distance);
        double[] prices = new double[forecast.length];
        for (int step = 0; step < prices.length; step++) {
            prices[step] = forecast[step] - falseShare * excess(forecast[step]);
        }
        return prices;
    }

    /** How far a price lies over the level, as a share of the usual size of one. */
    double dearness(double price) {
        double size = Math.max(Math.abs(state.level), state.distance);
        return size == 0 ? 0 : (price - state.level) / size;
    }

    double distance() {
        return state.distance;
    }
}
