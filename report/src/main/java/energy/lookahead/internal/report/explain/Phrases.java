package energy.lookahead.internal.report.explain;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.report.Figures;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.explain.Explanation;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Times, amounts and triggers in the words of one explanation. */
final class Phrases {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM", Locale.US);

    private static final Map<String, String> REASONS = Map.ofEntries(
            Map.entry("forecast", "a new forecast had come"),
            Map.entry("every", "its timer had fired"),
            Map.entry("forecast_change", "the forecast had changed"),
            Map.entry("price_error", "the last price was far off its forecast"),
            Map.entry("soc_drift_mwh", "the level was off the plan"),
            Map.entry("availability", "an outage had started or ended"),
            Map.entry(Plan.FIRST_FORECAST, "the first forecast had come"),
            Map.entry(Plan.PLAN_RAN_OUT, "the plan before was running out"),
            Map.entry(Plan.ASKED, "a program had sent a forecast"),
            Map.entry(Plan.AMENDED, "the strategy had been amended"),
            Map.entry(Plan.PEAK, "the plan before would have set a new peak"),
            Map.entry(Plan.BIDS, "a curve was due"),
            Map.entry(Plan.GATE, "an auction's gate was closing"));

    final Units units;
    private final Timeline timeline;
    private final String currency;
    private final LocalDate day;

    Phrases(Explanation explanation) {
        timeline = explanation.settings().timeline();
        currency = explanation.settings().currency();
        units = Units.of(explanation.settings(), List.of(explanation.pair()));
        day = timeline.dayOf(explanation.interval());
    }

    /** On the market's clock, with the date if that is not the explained interval's. */
    String time(Instant time) {
        ZonedDateTime local = time.atZone(timeline.zone());
        return CLOCK.format(local) + (local.toLocalDate().equals(day) ? "" : " on " + DAY.format(local));
    }

    String time(int interval) {
        return time(timeline.startOf(interval));
    }

    /** From the start of one interval to the end of another. */
    String span(int first, int last) {
        boolean oneDay = timeline.dayOf(first).equals(timeline.dayOf(last));
        if (!oneDay) {
            return time(first) + " to " + time(last + 1);
        }
        return clock(first) + " to " + clock(last + 1)
                + (timeline.dayOf(first).equals(day) ? "" : " on " + DAY.format(timeline.dayOf(first)));
    }

    private String clock(int interval) {
        return CLOCK.format(timeline.startOf(interval).atZone(timeline.zone()));
    }

    String date() {
        return DAY.format(day) + " " + day.getYear() + " (" + timeline.zoneName() + ")";
    }

    /** With at most so many decimals, and commas between the thousands. NaN is a dash. */
    private static String number(double value, int places) {
        if (Double.isNaN(value)) {
            return Figures.NONE;
        }
        BigDecimal rounded = new BigDecimal(Decimals.rounded(value, places));
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }

    String price(double perMwh) {
        return number(perMwh / units.price().factor(), units.price().isPerKwh() ? 4 : Math.abs(perMwh) < 1000 ? 2 : 0);
    }

    String priceWithUnit(double perMwh) {
        return price(perMwh)
                + (currency.isEmpty() ? " per " : " " + currency + "/")
                + units.price().energy();
    }

    /** One interval's energy as a power, with no unit. */
    String flow(double mwh) {
        return number(mwh / timeline.intervalHours() * units.factor(), 3);
    }

    String power(double mwh) {
        return flow(Math.abs(mwh)) + " " + units.power();
    }

    String energy(double mwh) {
        return number(mwh * units.factor(), 3) + " " + units.energy();
    }

    /** Whether two energies read the same as powers. */
    boolean readAlike(double oneMwh, double otherMwh) {
        return flow(oneMwh - otherMwh).equals("0");
    }

    /** Such as "charge at 1 MW", or "idle". */
    String toDo(double netExportMwh) {
        return readAlike(netExportMwh, 0)
                ? "idle"
                : (netExportMwh < 0 ? "charge at " : "discharge at ") + power(netExportMwh);
    }

    /** Such as "charged at 1 MW", or "idled". */
    String did(double netExportMwh) {
        return toDo(netExportMwh).replaceFirst("^\\w+", "$0d");
    }

    static String reasons(Plan plan) {
        return plan.reasons().stream()
                .map(reason -> REASONS.getOrDefault(reason, "the trigger " + reason + " had fired"))
                .collect(Collectors.joining(" and "));
    }
}
