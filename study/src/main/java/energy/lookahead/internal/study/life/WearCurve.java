package energy.lookahead.internal.study.life;

import java.util.List;
import java.util.Optional;

/**
 * How the NPV depends on the wear cost. It is empty unless the best wear cost was searched for.
 *
 * @param estimated lives that were interpolated between runs, by their rise and then their first wear cost
 * @param run the lives that were run in full, in the same order
 * @param byCapex the life whose wear cost is the capex over the energy of the datasheet's cycles, if the datasheet gives any
 */
public record WearCurve(List<Point> estimated, List<Point> run, Optional<Point> byCapex) {
    static final WearCurve NONE = new WearCurve(List.of(), List.of(), Optional.empty());

    /** One life. */
    public record Point(WearCost wear, double npv, double lengthYears) {
        static Point of(Life life) {
            return new Point(life.wear(), life.npv(), life.lengthYears());
        }
    }

    /** The life with no wear cost, which every search runs. */
    public Optional<Point> withNoWearCost() {
        return run.stream().filter(point -> point.wear.firstPerMwh() == 0).findFirst();
    }
}
