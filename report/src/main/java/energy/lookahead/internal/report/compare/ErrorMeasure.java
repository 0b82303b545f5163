package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.result.ForecastError;
import energy.lookahead.internal.study.result.RunResult;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One way in which a run's forecasts are judged, as a column of a comparison.
 *
 * @param ofPower true for a site's series, whose error is in MW; that of prices is per MWh
 */
record ErrorMeasure(String name, boolean ofPower) {
    /** Only the measures that have a value in this run. */
    static Map<ErrorMeasure, Double> of(RunResult result) {
        Map<ErrorMeasure, Double> errors = new LinkedHashMap<>();
        for (Provenance.Origin origin : result.provenance().origins()) {
            String key = origin.market();
            ForecastError error = result.forecastError(key);
            if (Site.SERIES.contains(key)) {
                errors.put(
                        new ErrorMeasure(key.equals(Site.LOAD) ? "load error" : "generation error", true),
                        error.dayAhead() / result.settings().timeline().intervalHours());
            } else {
                String whose = result.settings().markets().isOne() ? "" : Reserve.nameIn(key) + " ";
                errors.put(new ErrorMeasure(whose + "error at gate", false), error.atGate());
                errors.put(new ErrorMeasure(whose + "error a day ahead", false), error.dayAhead());
            }
        }
        errors.values().removeIf(error -> error.isNaN());
        return errors;
    }

    String shown(double error) {
        return ofPower && Double.isFinite(error) ? Units.amount(error, "W") : Figures.fixed(error, 1);
    }
}
