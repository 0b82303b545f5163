package energy.lookahead.internal.system.random;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The batteries and strategies of a random scenario. */
record RandomFleet(Dice dice, RandomSeries series, RandomMarkets markets) {
    static final Map<String, Object> DATASHEET =
            Map.of("cycles", 1_000, "end_health", "70%", "calendar_fade_per_year", "2%");

    /** A battery that sells reserves needs power both ways. */
    Block battery(String name, boolean sellsReserves) {
        double oneWay = sellsReserves ? 0 : 0.04;
        double capacityMwh = dice.size(1, 2, 2, 4, 10);
        Block battery = new Block(dice)
                .with("name", name)
                .with("capacity_mwh", capacityMwh)
                .with("charge_mw", dice.chance(oneWay) ? 0 : dice.size(0.5, 1, 1, 2, 5))
                .with("discharge_mw", dice.chance(oneWay) ? 0 : dice.size(0.5, 1, 1, 2, 5))
                .sometimes(0.7, "charge_efficiency", () -> dice.oneOf(0.95, 0.8))
                .sometimes(0.6, "discharge_efficiency", () -> dice.oneOf(0.95, 0.9))
                .sometimes(0.3, "min_mwh", () -> 0.1 * capacityMwh)
                .sometimes(0.3, "max_mwh", () -> 0.9 * capacityMwh)
                .sometimes(0.6, "initial_mwh", () -> dice.oneOf(0.0, 0.25, 0.5, 0.5, 1.0) * capacityMwh)
                .sometimes(0.2, "final_mwh", () -> dice.oneOf(0.1, 0.5, 0.9) * capacityMwh)
                .sometimes(0.4, "wear_cost_per_mwh", () -> dice.price(1, 8))
                .sometimes(0.35, "max_cycles_per_day", () -> dice.oneOf(0.3, 1.0, 1.0, 2.0))
                .sometimes(0.1, "import_limit_mw", () -> dice.size(0.4, 1.5))
                .sometimes(0.1, "export_limit_mw", () -> dice.size(0.4, 1.5));
        // This takes no draw, so that a seed's other keys stay as they are.
        if (battery.has("max_mwh")) {
            battery.with(
                    "ageing",
                    battery.has("min_mwh") ? Map.of("model", battery.has("initial_mwh") ? "lfp" : "nmc") : DATASHEET);
        }
        return dice.chance(0.25) ? withFaults(battery) : battery;
    }

    private Block withFaults(Block battery) {
        return battery.sometimes(0.4, "actual_charge_efficiency", () -> dice.oneOf(0.75, 1.0))
                .sometimes(0.4, "actual_discharge_efficiency", () -> dice.oneOf(0.85, 1.0))
                .sometimes(0.4, "self_discharge_per_day", () -> dice.oneOf(0.02, 0.3))
                .sometimes(
                        0.6,
                        "outages",
                        () -> List.of(markets.episode("for").with("availability", dice.oneOf(0.0, 0.5))));
    }

    /** {@code bids} and {@code site} say whether the scenario's markets take curves, and whether it has a site that an inverter's rule can follow. */
    Block strategy(String name, boolean bids, boolean site) {
        Block strategy = new Block(dice).with("name", name);
        if (dice.chance(0.07)) {
            Block table = series.powerFile(60, hour -> dice.between(-4, 4) / 4.0);
            table.keys().forEach(strategy::with);
            return strategy.with("policy", "schedule");
        } else if (site && dice.chance(0.15)) {
            return strategy.with("policy", "self_consumption");
        } else if (dice.chance(0.15)) {
            return strategy.with("policy", dice.oneOf("daily", "threshold")).sometimes(0.3, "triggers", this::triggers);
        }
        strategy.sometimes(
                        0.7,
                        "horizon",
                        () -> dice.chance(0.2) ? dice.oneOf("auto", "predicted") : series.span(dice.oneOf(3, 12, 60)))
                .sometimes(0.08, "solver", () -> series.minutes == 60 ? dice.oneOf("dp", "milp") : "dp")
                .sometimes(0.25, "correction", () -> dice.oneOf("last_error", "last_error", "learned", "auto"))
                .sometimes(0.5, "triggers", this::triggers)
                .sometimes(0.15, "min_gap", () -> series.span(4))
                .sometimes(0.15, "min_gain", () -> dice.scale.money() * dice.oneOf(0.37, 21.3))
                .sometimes(0.15, "end_value", () -> dice.chance(0.5) ? "recent" : dice.price(45))
                .sometimes(0.1, "decay", () -> "6h")
                .sometimes(bids ? 0.2 : 0, "bids", () -> true);
        return dice.chance(0.1)
                ? strategy.with("end_target", dice.oneOf(0.5, 1.0)).with("end_target_penalty", dice.price(7, 300))
                : strategy;
    }

    /** Gives some of the strategies that plan a latency: within an interval, of whole intervals, or longer than a short horizon. */
    void addLatency(Block strategy) {
        boolean plans = !List.of("schedule", "self_consumption")
                .contains(strategy.keys().getOrDefault("policy", "mpc"));
        strategy.sometimes(plans ? 0.25 : 0, "latency", () -> dice.oneOf("20s", "10m", "45m", "1h", "100m", "14h"));
    }

    /** No threshold is a round number, which a price or a level could meet exactly and so leave to rounding. */
    private List<Object> triggers() {
        List<Object> triggers = new ArrayList<>();
        String dearerThan = BigDecimal.valueOf(dice.price(71.234)).toPlainString();
        for (Object trigger : List.of(
                "forecast",
                "availability",
                Map.of("every", series.span(8)),
                Map.of("forecast_change", dice.price(5.123)),
                Map.of("price_error", dice.price(15.123)),
                Map.of("soc_drift_mwh", dice.size(0.0123)),
                Map.of("when", "price > " + dearerThan + " || soc_share < 0.123 && hour % 2 == 0"))) {
            if (dice.chance(0.25)) {
                triggers.add(trigger);
            }
        }
        return triggers;
    }
}
