package energy.lookahead.internal.report;

import energy.lookahead.internal.core.strategies.Horizon;

/** Says that a predicted horizon rests on inputs that its model never saw. */
public final class UntrainedWarning {
    private UntrainedWarning() {}

    /** The sentences start in lower case, to follow another word. */
    public static String of(Horizon.Untrained subject) {
        return "the predicted horizon is outside the range that its model was trained on. "
                + switch (subject) {
                    case BATTERY ->
                        "The model knows batteries that fill and empty in about 0.5 to 24 hours; on a site, at the power of the usual surplus or deficit.";
                    case STRIDE -> "The model knows plans that are due at least once a day.";
                    case FORECASTS ->
                        "The model knows forecasts whose errors are up to " + Horizon.MOST_TRAINED_ERROR
                                + " times the true moves in price.";
                };
    }
}
