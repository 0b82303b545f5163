package energy.lookahead.internal.core.runs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.ageing.FleetAgeing;
import energy.lookahead.internal.core.text.Notice;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run rests on that its events do not say. No service reads it, so it travels beside them as labels of text, and a
 * run's bytes are the same with it and without.
 *
 * @param origins of each market that has a forecast
 * @param notices the traps that the scenario has walked into, each under one of its top keys
 * @param scenario the text of {@code resolved-scenario.yaml}; empty if it is not known
 */
public record Provenance(List<Origin> origins, List<Notice> notices, String scenario, FleetAgeing ageing) {
    public static final Provenance UNKNOWN = new Provenance(List.of(), List.of(), "");

    /** The first words of every resolved scenario, after the comment sign. */
    public static final String OPENING = "Resolved by Lookahead ";

    /** Keeps the labels well under the size of a Kafka record. */
    private static final int LONGEST_SCENARIO = 60_000;

    private static final String ORIGIN = "lookahead.origin.";
    private static final String NOTICE = "lookahead.notice.";
    private static final String SCENARIO = "lookahead.scenario";

    /** Of a run whose batteries do not age. */
    public Provenance(List<Origin> origins, List<Notice> notices, String scenario) {
        this(origins, notices, scenario, FleetAgeing.NONE);
    }

    /** Of several forecasts, a run is known by the first kind in this order. */
    public enum ForecastKind {
        INVENTED,
        PERFECT,
        LEARNED,
        GIVEN;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Where one market's prices and forecasts came from, in words. */
    public record Origin(String market, ForecastKind kind, String prices, String forecast) {
        /** The same at other uncertainty factors, such as "0.5, 1". They change only a forecast that is invented or given; a fixed tariff has no forecast. */
        public Origin atUncertainty(String factors) {
            return switch (kind) {
                case INVENTED ->
                    new Origin(market, kind, prices, forecast.replaceFirst("(?<=uncertainty )[\\d.]+", factors));
                case GIVEN ->
                    forecast.isEmpty()
                            ? this
                            : new Origin(
                                    market,
                                    ForecastKind.INVENTED,
                                    prices,
                                    forecast + ", with the real errors scaled to uncertainty " + factors);
                case PERFECT, LEARNED -> this;
            };
        }
    }

    public Optional<ForecastKind> forecastKind() {
        return origins.stream().map(Origin::kind).min(Comparator.naturalOrder());
    }

    public Provenance withNotice(Notice notice) {
        return new Provenance(
                origins, Stream.concat(notices.stream(), Stream.of(notice)).toList(), scenario, ageing);
    }

    public Provenance withScenario(String text) {
        return new Provenance(origins, notices, text, ageing);
    }

    /** A scenario that is too long is left out. */
    public Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>();
        for (int i = 0; i < origins.size(); i++) {
            Origin origin = origins.get(i);
            labels.put(ORIGIN + i, String.join("\t", origin.market, origin.kind.key(), origin.prices, origin.forecast));
        }
        for (int i = 0; i < notices.size(); i++) {
            labels.put(NOTICE + i, notices.get(i).key() + "\t" + notices.get(i).text());
        }
        if (!scenario.isEmpty() && scenario.length() <= LONGEST_SCENARIO) {
            labels.put(SCENARIO, scenario);
        }
        labels.putAll(ageing.labels());
        return labels;
    }

    /** What is missing or not understood is not known. */
    public static Provenance of(Function<String, @Nullable String> label) {
        List<Origin> origins = numbered(label, ORIGIN, 4)
                .flatMap(parts -> Stream.of(ForecastKind.values())
                        .filter(kind -> kind.key().equals(parts[1]))
                        .map(kind -> new Origin(parts[0], kind, parts[2], parts[3])))
                .toList();
        return new Provenance(
                origins,
                numbered(label, NOTICE, 2)
                        .map(parts -> Notice.stored(parts[0], parts[1]))
                        .toList(),
                requireNonNullElse(label.apply(SCENARIO), ""),
                FleetAgeing.ofLabels(label));
    }

    private static Stream<String[]> numbered(Function<String, @Nullable String> label, String prefix, int parts) {
        return Stream.iterate(0, i -> label.apply(prefix + i) != null, i -> i + 1)
                .map(i -> requireNonNull(label.apply(prefix + i)).split("\t", parts))
                .filter(found -> found.length == parts);
    }
}
