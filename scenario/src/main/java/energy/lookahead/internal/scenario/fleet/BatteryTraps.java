package energy.lookahead.internal.scenario.fleet;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Notices of batteries that are likely not what their writer had in mind. */
public final class BatteryTraps {
    private static final int MOST_SENTENCES = 4;
    private static final int MOST_NAMED = 3;
    private static final List<String> LOSSES =
            List.of("preset", "round_trip_efficiency", "charge_efficiency", "discharge_efficiency");

    private final Map<String, List<String>> namesBySentence = new LinkedHashMap<>();

    /** Of a section that {@link BatteryForms} has reconciled. */
    void check(Section section, Battery battery) {
        if (LOSSES.stream().noneMatch(section::has)) {
            tell(
                    battery,
                    "no efficiency is given, so it loses nothing. A real one has a round_trip_efficiency of about 85 to 90%.");
        }
        boolean powered = section.has("charge_mw") || section.has("discharge_mw");
        BatterySection.preset(section)
                .filter(preset -> !section.has("hours") && section.has("capacity_mwh") != powered)
                .filter(preset -> hours(battery) != hours(preset) && Double.isFinite(hours(battery)))
                .ifPresent(preset -> tell(
                        battery,
                        "the preset " + preset.name() + " keeps its "
                                + (powered
                                        ? Decimals.plain(preset.storage().capacityMwh()) + " MWh"
                                        : Decimals.plain(preset.power().dischargeMw()) + " MW")
                                + ", so this is a " + Decimals.rounded(hours(battery), 2)
                                + "-hour battery. Give hours as well to choose."));
        outlasts(section, battery, "max_mwh", "capacity_mwh", "hours");
        outlasts(section, battery, "actual_charge_efficiency", "charge_efficiency", "round_trip_efficiency");
        outlasts(section, battery, "actual_discharge_efficiency", "discharge_efficiency", "round_trip_efficiency");
    }

    private static double hours(Battery battery) {
        return battery.storage().capacityMwh() / battery.power().dischargeMw();
    }

    /** A key that follows another by default does not where it is written. */
    private void outlasts(Section section, Battery battery, String key, String... leaders) {
        section.find(key)
                .filter(value -> !value.isAssigned() && !value.text().endsWith("%"))
                .ifPresent(value -> Stream.of(leaders)
                        .flatMap(leader -> section.find(leader).stream())
                        .filter(Value::isAssigned)
                        .findFirst()
                        .ifPresent(leader -> tell(
                                battery,
                                leader.key() + " is overridden, but " + value.key() + " stays " + value.text() + ".")));
    }

    private void tell(Battery battery, String sentence) {
        namesBySentence.computeIfAbsent(sentence, key -> new ArrayList<>()).add(battery.name());
    }

    public List<Notice> notices() {
        Stream<String> first = namesBySentence.entrySet().stream()
                .limit(MOST_SENTENCES)
                .map(entry -> Wording.some(entry.getValue(), MOST_NAMED) + ": " + entry.getKey());
        long more = namesBySentence.values().stream()
                .skip(MOST_SENTENCES)
                .flatMap(List::stream)
                .distinct()
                .count();
        return Stream.concat(first, more == 0 ? Stream.empty() : Stream.of("Likewise for " + more + " more."))
                .map(text -> Notice.note("batteries", text))
                .toList();
    }
}
