package energy.lookahead.internal.report.explain;

import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.decisions.PlanReading;
import energy.lookahead.internal.core.decisions.Thresholds;
import energy.lookahead.internal.study.explain.Explanation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The prices at which the decision would have turned. */
record ThresholdSentences(Explanation explanation, Phrases words) {
    List<String> all() {
        Decision decision = explanation.decision();
        PlanReading reading = decision.reading();
        if (decision.basis() == Decision.Basis.CURVE) {
            return List.of("The curve was " + offer(explanation.entry().action().committedMwh(), "to ") + ".");
        } else if (reading == null) {
            return List.of();
        }
        double stepMwh = reading.stepOf(explanation.interval());
        List<String> sentences = new ArrayList<>();
        sentences.add("With the rest of its forecast unchanged, the plan would " + offer(stepMwh, "") + ".");
        double truePrice = explanation.truePrice(reading.series(), explanation.interval());
        if (directionAt(reading.plannedPrice(), stepMwh).isEmpty() && !reading.isByRule()) {
            sentences.add("The expected price lay on a threshold, so the other choice was as good.");
        }
        directionAt(truePrice, stepMwh)
                .filter(direction -> direction != Math.signum(stepMwh))
                .ifPresent(direction -> sentences.add("At the true price the plan would " + verb(direction)
                        + ", but the battery commits before that price is known."));
        return sentences;
    }

    private Thresholds thresholds() {
        return explanation.decision().thresholds();
    }

    private static String verb(double netExportMwh) {
        return netExportMwh < 0 ? "charge" : netExportMwh > 0 ? "discharge" : "idle";
    }

    /** Such as "charge at a price below 20, and discharge at a price above 100". A missing threshold means always or never, as {@code stepMwh} tells. */
    private String offer(double stepMwh, String to) {
        OptionalDouble below = thresholds().chargeBelow();
        OptionalDouble above = thresholds().dischargeAbove();
        if (below.isEmpty() && above.isEmpty()) {
            return to + verb(stepMwh) + " at any price";
        }
        String charge = below.isEmpty() ? "" : to + "charge at a price below " + words.price(below.getAsDouble());
        String discharge = above.isEmpty() ? "" : to + "discharge at a price above " + words.price(above.getAsDouble());
        return below.isEmpty()
                ? discharge + ", and never " + to + "charge"
                : charge + ", and " + (above.isEmpty() ? "never " + to + "discharge" : discharge);
    }

    /** The sign of the net export at this price. It is empty if the price lies on a threshold. */
    private Optional<Double> directionAt(double price, double stepMwh) {
        double below =
                thresholds().chargeBelow().orElse(stepMwh < 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        double above =
                thresholds().dischargeAbove().orElse(stepMwh > 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        double rounding = 1e-5 * Math.max(1, Math.abs(price));
        return Math.abs(price - below) < rounding || Math.abs(price - above) < rounding
                ? Optional.empty()
                : Optional.of(price < below ? -1.0 : price > above ? 1.0 : 0.0);
    }
}
