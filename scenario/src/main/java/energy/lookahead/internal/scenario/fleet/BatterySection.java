package energy.lookahead.internal.scenario.fleet;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.BatteryPresets;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One entry of {@code batteries}, or one row of a fleet table. */
final class BatterySection {
    static final List<String> KEYS = BatteryForms.withKilo(
            "name",
            "preset",
            "capacity_mwh",
            "power_mw",
            "hours",
            "charge_mw",
            "discharge_mw",
            "round_trip_efficiency",
            "charge_efficiency",
            "discharge_efficiency",
            "initial_mwh",
            "min_mwh",
            "max_mwh",
            "import_limit_mw",
            "export_limit_mw",
            "final_mwh",
            "wear_cost_per_mwh",
            "max_cycles_per_day",
            "actual_charge_efficiency",
            "actual_discharge_efficiency",
            "self_discharge_per_day",
            "outages",
            "file");

    private static final Map<String, Battery> PRESETS = Value.byKey(BatteryPresets.ALL, Battery::name);

    private BatterySection() {}

    /** {@code number} counts from 1, and names a battery that has neither name nor preset. */
    static String name(Section section, int number) {
        return section.find("name")
                .map(Value::text)
                .or(() -> preset(section).map(Battery::name))
                .orElse("battery-" + number);
    }

    static Optional<Battery> preset(Section section) {
        return section.find("preset").map(value -> value.oneOf(PRESETS));
    }

    /** Of a section that {@link BatteryForms} has reconciled. */
    static Battery read(Section section, String name, Timeline timeline) {
        Optional<Battery> preset = preset(section);
        return section.build(() -> {
            Storage storage = storage(section, capacityMwh(section, preset), preset.map(Battery::storage));
            return new Battery(
                    name,
                    storage,
                    power(section, storage.capacityMwh(), preset.map(Battery::power)),
                    usage(section, storage.capacityMwh(), timeline),
                    actual(section, storage));
        });
    }

    private static Optional<Double> hours(Section section) {
        Optional<Double> hours = section.find("hours").map(Value::number);
        hours.ifPresent(given -> Require.positive("hours", given));
        return hours;
    }

    private static double capacityMwh(Section section, Optional<Battery> preset) {
        return required(
                section,
                "capacity_mwh",
                hours(section)
                        .flatMap(hours -> section.find("discharge_mw")
                                .map(Value::number)
                                .or(() -> preset.map(battery -> battery.power().dischargeMw()))
                                .map(powerMw -> times(powerMw, hours)))
                        .or(() -> preset.map(battery -> battery.storage().capacityMwh())),
                "hours beside a power");
    }

    /** In decimals, so that 0.1 MW for 3 hours is the very number 0.3. */
    private static double times(double one, double other) {
        return Double.parseDouble(Decimals.plain(one * other));
    }

    private static Storage storage(Section section, double capacityMwh, Optional<Storage> preset) {
        double minMwh = level(section, "min_mwh", capacityMwh).orElse(0.0);
        Optional<Double> eachWay = section.find("round_trip_efficiency")
                .map(given -> Math.sqrt(efficiency(section, "round_trip_efficiency", 1)));
        return new Storage(
                capacityMwh,
                minMwh,
                level(section, "max_mwh", capacityMwh).orElse(capacityMwh),
                level(section, "initial_mwh", capacityMwh)
                        .or(() -> preset.map(Storage::initialMwh))
                        .orElse(minMwh),
                efficiency(
                        section,
                        "charge_efficiency",
                        eachWay.or(() -> preset.map(Storage::chargeEfficiency)).orElse(1.0)),
                efficiency(section, "discharge_efficiency", eachWay.orElse(1.0)));
    }

    /** An energy, or a percentage of the capacity. */
    private static Optional<Double> level(Section section, String key, double capacityMwh) {
        return section.find(key).map(value -> {
            if (!value.text().endsWith("%")) {
                return value.number();
            }
            double share = value.share();
            return share == 1 ? capacityMwh : times(share, capacityMwh);
        });
    }

    private static Power power(Section section, double capacityMwh, Optional<Power> preset) {
        Optional<Double> ofHours = hours(section).map(hours -> times(capacityMwh / hours, 1));
        String otherwise = "power_mw for both ways, or hours";
        return new Power(
                required(section, "charge_mw", ofHours.or(() -> preset.map(Power::chargeMw)), otherwise),
                required(section, "discharge_mw", ofHours.or(() -> preset.map(Power::dischargeMw)), otherwise),
                section.numberOrNull("import_limit_mw"),
                section.numberOrNull("export_limit_mw"));
    }

    private static Usage usage(Section section, double capacityMwh, Timeline timeline) {
        Require.that(
                timeline.end() != null || !section.has("final_mwh"), "final_mwh", "has no meaning in an endless run");
        return new Usage(
                section.number("wear_cost_per_mwh", 0),
                section.numberOrNull("max_cycles_per_day"),
                level(section, "final_mwh", capacityMwh).orElse(null));
    }

    private static Losses actual(Section section, Storage modelled) {
        return new Losses(
                efficiency(section, "actual_charge_efficiency", modelled.chargeEfficiency()),
                efficiency(section, "actual_discharge_efficiency", modelled.dischargeEfficiency()),
                section.number("self_discharge_per_day", 0));
    }

    private static double required(Section section, String key, Optional<Double> derived, String otherwise) {
        return section.find(key)
                .map(Value::number)
                .or(() -> derived)
                .orElseThrow(() -> section.self()
                        .error("this battery needs " + key + ", or a preset: " + String.join(", ", PRESETS.keySet())
                                + "; or else " + otherwise));
    }

    private static double efficiency(Section section, String key, double otherwise) {
        double value = section.number(key, otherwise);
        section.check(() -> Require.efficiency(key, value));
        return value;
    }
}
