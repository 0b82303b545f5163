package energy.lookahead.internal.scenario.fleet;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.scenario.market.ResolvedMarket;
import energy.lookahead.internal.scenario.yaml.Settings;
import java.util.List;
import java.util.Objects;

/** The batteries and strategies with every default spelled out. Each method undoes the reader of its section. */
public final class ResolvedFleet {

    /** More get a line each, without their defaults, so that the file can still be read. */
    private static final int MOST_SPELLED_OUT = 1_000;

    private ResolvedFleet() {}

    public static Iterable<Settings> batteries(Fleet fleet, Timeline timeline) {
        boolean brief = fleet.batteries().size() > MOST_SPELLED_OUT;
        return () -> fleet.batteries().stream()
                .map(battery -> {
                    Settings entry = battery(battery)
                            .put(
                                    "outages",
                                    ResolvedMarket.episodes(
                                            fleet.outages().getOrDefault(battery.name(), List.of()),
                                            "for",
                                            "availability",
                                            timeline));
                    return brief ? entry.without(usual(battery.storage())).inline() : entry;
                })
                .iterator();
    }

    private static Settings battery(Battery battery) {
        Storage storage = battery.storage();
        return new Settings()
                .put("name", battery.name())
                .put("capacity_mwh", storage.capacityMwh())
                .put("charge_mw", battery.power().chargeMw())
                .put("discharge_mw", battery.power().dischargeMw())
                .put("charge_efficiency", storage.chargeEfficiency())
                .put("discharge_efficiency", storage.dischargeEfficiency())
                .put("min_mwh", storage.minMwh())
                .put("max_mwh", storage.maxMwh())
                .put("initial_mwh", storage.initialMwh())
                .put("final_mwh", battery.usage().finalMwh())
                .put("import_limit_mw", battery.power().importLimitMw())
                .put("export_limit_mw", battery.power().exportLimitMw())
                .put("wear_cost_per_mwh", battery.usage().wearCostPerMwh())
                .put("max_cycles_per_day", battery.usage().maxCyclesPerDay())
                .put("actual_charge_efficiency", battery.actual().chargeEfficiency())
                .put("actual_discharge_efficiency", battery.actual().dischargeEfficiency())
                .put("self_discharge_per_day", battery.actual().selfDischargePerDay());
    }

    private static Settings usual(Storage storage) {
        return new Settings()
                .put("min_mwh", 0.0)
                .put("max_mwh", storage.capacityMwh())
                .put("initial_mwh", storage.minMwh())
                .put("wear_cost_per_mwh", 0.0)
                .put("actual_charge_efficiency", storage.chargeEfficiency())
                .put("actual_discharge_efficiency", storage.dischargeEfficiency())
                .put("self_discharge_per_day", 0.0)
                .put("outages", List.of());
    }

    /** An end target that follows the horizon is left to its default, so that a sweep of the resolved scenario is the same too. */
    static Settings strategy(Strategy strategy, Fleet fleet) {
        SoftHorizon soft = strategy.soft();
        boolean fixedEnd = !fleet.usualEnds().contains(strategy.name());
        return new Settings()
                .put("name", strategy.name())
                .put("policy", strategy.policy())
                .put(
                        "horizon",
                        strategy.policy() == Strategy.Policy.MPC
                                ? Objects.<Object>requireNonNullElse(strategy.horizon(), "auto")
                                : null)
                .put("solver", strategy.solver())
                .put("correction", strategy.correction())
                .put("correction_half_life", strategy.correctionHalfLife())
                .put(
                        "triggers",
                        strategy.triggers().stream().map(TriggerList::resolved).toList())
                .put("min_gap", strategy.minGap())
                .put("min_gain", strategy.minGain())
                .put("end_value", soft.endValueFromRecent() ? "recent" : soft.endValue())
                .put("end_target", fixedEnd ? soft.endTarget() : null)
                .put("end_target_penalty", fixedEnd ? soft.endTargetPenalty() : null)
                .put("decay", soft.decayHalfLife())
                .put("bids", strategy.bids());
    }
}
