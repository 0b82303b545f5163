package energy.lookahead.internal.scenario.fleet;

import static energy.lookahead.internal.scenario.yaml.Key.key;
import static energy.lookahead.internal.scenario.yaml.Quantity.ENERGY;
import static energy.lookahead.internal.scenario.yaml.Quantity.HOURS;
import static energy.lookahead.internal.scenario.yaml.Quantity.LEVEL;
import static energy.lookahead.internal.scenario.yaml.Quantity.NUMBER;
import static energy.lookahead.internal.scenario.yaml.Quantity.POWER;
import static energy.lookahead.internal.scenario.yaml.Quantity.PRICE;
import static energy.lookahead.internal.scenario.yaml.Quantity.SHARE;
import static energy.lookahead.internal.scenario.yaml.Scalar.TEXT;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.BatteryPresets;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.chance.Episode;
import energy.lookahead.internal.scenario.life.AgeingBlocks;
import energy.lookahead.internal.scenario.market.FaultSections;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Scalar;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One entry of {@code batteries}, or one row of a fleet table. */
public final class BatterySection {
    private static final Map<String, Battery> PRESETS = Value.byKey(BatteryPresets.ALL, Battery::name);

    private static final Keys<Storage> STORAGE = Keys.of(
            "storage",
            key("round_trip_efficiency", SHARE, "Each way has its square root."),
            key("charge_efficiency", SHARE, "The share of imports that is stored.")
                    .from(Storage::chargeEfficiency),
            key("discharge_efficiency", SHARE, "The share of the energy drawn that is exported.")
                    .from(Storage::dischargeEfficiency),
            key("initial_mwh", LEVEL, "The level at which the run starts.").from(Storage::initialMwh),
            key("min_mwh", LEVEL, "The lowest level that may be used.").or(0.0).from(Storage::minMwh),
            key("max_mwh", LEVEL, "The highest level that may be used.").from(Storage::maxMwh));

    private static final Keys<Power> CONNECTION = Keys.of(
            "connection",
            key("import_limit_mw", POWER, "The import limit of its own connection.")
                    .from(Power::importLimitMw),
            key("export_limit_mw", POWER, "The export limit of its own connection.")
                    .from(Power::exportLimitMw));

    private static final Keys<Usage> USAGE = Keys.of(
            "usage",
            key("final_mwh", LEVEL, "The level at which the run should end.").from(Usage::finalMwh),
            key("wear_cost_per_mwh", PRICE, "The cost of each MWh exported.")
                    .or(0.0)
                    .from(Usage::wearCostPerMwh),
            key("max_cycles_per_day", NUMBER, "The most full cycles in a market day.")
                    .from(Usage::maxCyclesPerDay));

    private static final Keys<Losses> LOSSES = Keys.of(
            "losses",
            key("actual_charge_efficiency", SHARE, "The true efficiency, which the controller is not told.")
                    .from(Losses::chargeEfficiency),
            key("actual_discharge_efficiency", SHARE, "The true efficiency, which the controller is not told.")
                    .from(Losses::dischargeEfficiency),
            key("self_discharge_per_day", SHARE, "The share that leaks in a day. The controller is not told.")
                    .or(0.0)
                    .from(Losses::selfDischargePerDay));

    private static final Keys<Battery> SIZE = Keys.of(
            "battery",
            key("name", TEXT, "The battery's name in the results.").from(Battery::name),
            key("preset", Form.words(PRESETS.keySet()), "A battery of 10 MWh from the paper."),
            key("capacity_mwh", ENERGY, "The energy that it holds when full.")
                    .from(battery -> battery.storage().capacityMwh()),
            key("power_mw", POWER, "The power of both charge and discharge."),
            key("hours", HOURS, "The capacity over the power of discharge."),
            key("charge_mw", POWER, "The power of charge.")
                    .from(battery -> battery.power().chargeMw()),
            key("discharge_mw", POWER, "The power of discharge.")
                    .from(battery -> battery.power().dischargeMw()));

    static final Keys<Battery> KEYS = SIZE.and(STORAGE, Battery::storage)
            .and(CONNECTION, Battery::power)
            .and(USAGE, Battery::usage)
            .and(LOSSES, Battery::actual)
            .and(key("outages", Form.many(FaultSections.OUTAGE), "Episodes in which it loses power.")
                    .or(List.of()))
            .and(key(
                    "telemetry",
                    TelemetryBlocks.KEYS,
                    "The readings of a real battery, in the place of the simulated level."))
            .and(key("ageing", AgeingBlocks.KEYS, "How the battery loses capacity."))
            .and(key("file", TEXT, "A table with a battery in each row."))
            .withKiloTwins();

    public static final Form ENTRY = Form.either(KEYS.get("preset").form(), Scalar.TABLE_PATH, KEYS);

    private static final Keys<Battery> RESOLVED = KEYS.grouping("min_mwh", "max_mwh", "initial_mwh", "final_mwh");

    /** A larger fleet is resolved with one line for each battery, and no defaults, so that the file can still be read. */
    private static final int MOST_SPELLED_OUT = 1_000;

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
                    actual(section, storage),
                    section.has("telemetry"));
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
        double minMwh = level(section, "min_mwh", capacityMwh).orElseGet(() -> section.number("min_mwh"));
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
            double number = value.number();
            return !value.text().endsWith("%") ? number : number == 1 ? capacityMwh : times(number, capacityMwh);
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
                section.number("wear_cost_per_mwh"),
                section.numberOrNull("max_cycles_per_day"),
                level(section, "final_mwh", capacityMwh).orElse(null));
    }

    private static Losses actual(Section section, Storage modelled) {
        return new Losses(
                efficiency(section, "actual_charge_efficiency", modelled.chargeEfficiency()),
                efficiency(section, "actual_discharge_efficiency", modelled.dischargeEfficiency()),
                section.number("self_discharge_per_day"));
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

    public static Iterable<Settings> resolved(
            Fleet fleet, Timeline timeline, TelemetryBlocks telemetry, AgeingBlocks ageing) {
        boolean brief = fleet.batteries().size() > MOST_SPELLED_OUT;
        return () -> IntStream.range(0, fleet.batteries().size())
                .mapToObj(place -> {
                    Battery battery = fleet.batteries().get(place);
                    List<Episode> outages = fleet.outages().getOrDefault(battery.name(), List.of());
                    Settings entry = RESOLVED.resolved(battery)
                            .put("outages", FaultSections.resolved(FaultSections.OUTAGE, outages, timeline))
                            .put("telemetry", telemetry.resolved(battery))
                            .put("ageing", ageing.resolved(place));
                    return brief ? entry.without(defaults(battery.storage())).inline() : entry;
                })
                .iterator();
    }

    /** The declared defaults, and those that follow from other keys. */
    private static Settings defaults(Storage storage) {
        return KEYS.defaults()
                .put("max_mwh", storage.capacityMwh())
                .put("initial_mwh", storage.minMwh())
                .put("actual_charge_efficiency", storage.chargeEfficiency())
                .put("actual_discharge_efficiency", storage.dischargeEfficiency());
    }
}
