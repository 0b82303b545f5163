package energy.lookahead.internal.cli.files;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Times;
import energy.lookahead.internal.marketdata.series.Gap;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.series.Telling;
import energy.lookahead.internal.marketdata.values.EnergyUnit;
import energy.lookahead.internal.marketdata.values.Unit;
import energy.lookahead.internal.report.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A series as {@code inspect} prints it. Power and energy are given in the file's own magnitude. */
final class SeriesFacts {
    private static final int MOST_LISTED = 5;
    private static final int MOST_YEARS = 30;

    /** Conversion to MW and back leaves noise beyond these. */
    private static final MathContext DIGITS = new MathContext(12);

    private SeriesFacts() {}

    static String rows(History history) {
        EnergyUnit energy = history.description().unit() instanceof EnergyUnit unit ? unit : null;
        StringBuilder text = new StringBuilder("start," + (energy == null ? "price" : energy.label()) + "\n");
        for (Quote quote : history.quotes()) {
            text.append(Instant.ofEpochSecond(quote.start()))
                    .append(',')
                    .append(
                            energy == null
                                    ? Decimals.plain(quote.value())
                                    : plain(energy.fromMw(quote.value(), quote.seconds())))
                    .append('\n');
        }
        return text.toString();
    }

    static String table(History history) {
        History.Description description = history.description();
        Telling telling = description.telling();
        Unit unit = description.unit();
        DoubleSummaryStatistics values = history.statistics();
        List<Gap> gaps = history.gaps();
        int others = description.allSeries().size() - 1;
        TextTable table = new TextTable(2, List.of("format", description.format()));
        table.add(List.of("series", description.series() + (others == 0 ? "" : " (one of " + (others + 1) + ")")));
        table.add(List.of("zone", Times.name(description.zone())));
        table.add(List.of(
                "resolution",
                history.resolutions().stream().map(Durations::format).collect(Collectors.joining(" and "))));
        String span = telling.span(history.start(), history.end());
        String universal = history.start() + " to " + history.end();
        table.add(List.of("span", span));
        if (!span.equals(universal)) {
            table.add(List.of("in UTC", universal));
        }
        table.add(List.of(unit.noun() + "s", String.valueOf(values.getCount())));
        table.add(List.of(
                "unit",
                unit.label()
                        + (unit instanceof EnergyUnit energy
                                ? energy.isPower() ? "" : " an interval"
                                : unit.exponent() == 0 ? "" : ", converted to prices per MWh")));
        table.add(List.of("gaps", gaps.isEmpty() ? "none" : String.valueOf(gaps.size())));
        gaps.stream().limit(MOST_LISTED).forEach(gap -> table.add(List.of("", telling.span(gap.start(), gap.end()))));
        if (unit instanceof EnergyUnit energy) {
            totals(history, energy.exponent() < 0, table);
        } else {
            table.add(List.of("minimum", Decimals.plain(values.getMin())));
            table.add(List.of("maximum", Decimals.plain(values.getMax())));
        }
        return table.toString();
    }

    private static void totals(History history, boolean small, TextTable table) {
        EnergyUnit energy = small ? EnergyUnit.KWH : EnergyUnit.MWH;
        EnergyUnit power = small ? EnergyUnit.KW : EnergyUnit.MW;
        ZoneId zone = history.description().zone();
        List<Quote> known = history.quotes().stream().filter(Quote::hasValue).toList();
        ToDoubleFunction<Quote> amount = quote -> energy.fromMw(quote.value(), quote.seconds());
        table.add(List.of("total", plain(known.stream().mapToDouble(amount).sum()) + " " + energy.label()));
        Map<Integer, Double> years = known.stream()
                .collect(Collectors.groupingBy(
                        quote -> Instant.ofEpochSecond(quote.start())
                                .atZone(zone)
                                .getYear(),
                        TreeMap::new,
                        Collectors.summingDouble(amount)));
        if (years.size() > 1 && years.size() <= MOST_YEARS) {
            years.forEach((year, total) -> table.add(List.of("in " + year, plain(total) + " " + energy.label())));
        }
        Quote peak = Collections.max(known, Comparator.comparingDouble(Quote::value));
        table.add(List.of(
                "peak",
                plain(power.fromMw(peak.value(), peak.seconds())) + " " + power.label() + " at "
                        + history.description().telling().time(peak.start())));
    }

    private static String plain(double value) {
        return Decimals.plain(new BigDecimal(value, DIGITS).doubleValue());
    }
}
