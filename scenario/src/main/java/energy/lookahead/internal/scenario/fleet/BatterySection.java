package energy.lookahead.internal.scenario.fleet;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.BatteryPresets;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One entry of {@code batteries}, or one row of a fleet table. */
final class BatterySection {
    static final List<String> KEYS = List.of(
            "name",
            "preset",
            "capacity_mwh",
            "charge_mw",
            "discharge_mw",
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
    static Battery read(Section section, int number, Timeline timeline) {
        Optional<Battery> preset = section.find("preset").map(value -> value.oneOf(PRESETS));
        String name = section.find("name")
                .map(Value::text)
                .or(() -> preset.map(Battery::name))
                .orElse("battery-" + number);
        return section.build(() -> {
            Storage storage = storage(section, preset.map(Battery::storage));
            return new Battery(
                    name,
                    storage,
                    power(section, preset.map(Battery::power)),
                    usage(section, timeline),
                    actual(section, storage));
        });
    }

    private static Storage storage(Section section, Optional<Storage> preset) {
        double capacityMwh = required(section, "capacity_mwh", preset.map(Storage::capacityMwh));
        double minMwh = section.number("min_mwh", 0);
        return new Storage(
                capacityMwh,
                minMwh,
                section.number("max_mwh", capacityMwh),
                section.number("initial_mwh", preset.map(Storage::initialMwh).orElse(minMwh)),
                efficiency(
                        section,
                        "charge_efficiency",
                        preset.map(Storage::chargeEfficiency).orElse(1.0)),
                efficiency(section, "discharge_efficiency", 1));
    }

    private static Power power(Section section, Optional<Power> preset) {
        return new Power(
                required(section, "charge_mw", preset.map(Power::chargeMw)),
                required(section, "discharge_mw", preset.map(Power::dischargeMw)),
                section.numberOrNull("import_limit_mw"),
                section.numberOrNull("export_limit_mw"));
    }

    private static Usage usage(Section section, Timeline timeline) {
        Require.that(
                timeline.end() != null || !section.has("final_mwh"), "final_mwh", "has no meaning in an endless run");
        return new Usage(
                section.number("wear_cost_per_mwh", 0),
                section.numberOrNull("max_cycles_per_day"),
                section.numberOrNull("final_mwh"));
    }

    private static Losses actual(Section section, Storage modelled) {
        return new Losses(
                efficiency(section, "actual_charge_efficiency", modelled.chargeEfficiency()),
                efficiency(section, "actual_discharge_efficiency", modelled.dischargeEfficiency()),
                section.number("self_discharge_per_day", 0));
    }

    private static double required(Section section, String key, Optional<Double> preset) {
        return section.find(key)
                .map(Value::number)
                .or(() -> preset)
                .orElseThrow(() -> section.self()
                        .error("this battery needs " + key + ", or a preset: " + String.join(", ", PRESETS.keySet())));
    }

    private static double efficiency(Section section, String key, double otherwise) {
        double value = section.number(key, otherwise);
        section.check(() -> Require.efficiency(key, value));
        return value;
    }
}
