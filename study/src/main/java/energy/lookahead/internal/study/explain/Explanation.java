package energy.lookahead.internal.study.explain;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;

/**
 * What one pair did in one interval, and why.
 *
 * @param openingMwh the level as the interval opened
 * @param availability the share of the battery's power that was in service
 * @param readings what was measured as the interval opened, such as the activation of each reserve
 * @param rows by interval, the settled rows from the explained one on. They reach the last interval that the decision names, unless the run ends first.
 */
public record Explanation(
        RunSettings settings,
        Pair pair,
        int interval,
        Decision decision,
        double openingMwh,
        double availability,
        List<Reading> readings,
        SortedMap<Integer, IntervalSettled> rows) {

    public IntervalSettled row() {
        return requireNonNull(rows.get(interval));
    }

    public LedgerEntry entry() {
        return row().entries().get(0);
    }

    /** The true value of a series of prices in an interval; NaN if the run ended before that interval. */
    public double truePrice(String series, int of) {
        IntervalSettled row = rows.get(of);
        return row == null ? Double.NaN : series.equals(settings.markets().last()) ? row.price() : row.valueOf(series);
    }

    /** The site's load less its generation in an interval; NaN with no site, or if the run ended before that interval. */
    public double netLoadMwh(int of) {
        IntervalSettled row = rows.get(of);
        Metered metered = row == null ? null : row.entries().get(0).metered();
        return metered == null ? Double.NaN : metered.loadMwh() - metered.generationMwh();
    }

    /** The battery's net export in an interval; NaN if the run ended before that interval. */
    public double deliveredMwh(int of) {
        IntervalSettled row = rows.get(of);
        return row == null ? Double.NaN : row.entries().get(0).action().deliveredMwh();
    }

    /** The proven horizon, counted from the start of the interval. */
    public OptionalDouble provenHours() {
        return decision.provenEnd().stream()
                .mapToDouble(end -> (end - interval) * settings.timeline().intervalHours())
                .findAny();
    }
}
