package energy.lookahead.internal.controller.tuning;

import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.planning.Setting;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;
import java.time.Duration;

/** An imagined copy of a battery that always plans with one setting, and earns what it takes off its meter's bill at the prices observed. */
public final class Shadow {
    /**
     * The stored form.
     *
     * @param netExportMwh the plan, from {@code planStart}
     * @param dailyGains a ring by market day: money earned, plus the worth of the change in stored energy
     */
    public record State(
            double levelMwh, double drawnTodayMwh, int planStart, double[] netExportMwh, double[] dailyGains) {}

    final Setting setting;
    final double[] dailyGains;
    private final Battery battery;
    private double levelMwh;
    private double drawnTodayMwh;
    private int planStart;
    private double[] netExportMwh;

    Shadow(Setting setting, Battery battery, State state) {
        this.setting = setting;
        this.battery = battery;
        levelMwh = state.levelMwh();
        drawnTodayMwh = state.drawnTodayMwh();
        planStart = state.planStart();
        netExportMwh = state.netExportMwh();
        dailyGains = state.dailyGains().clone();
    }

    State state() {
        return new State(levelMwh, drawnTodayMwh, planStart, netExportMwh, dailyGains.clone());
    }

    boolean hasPlan() {
        return netExportMwh.length > 0;
    }

    /** Plans if there is news, or if its plan has run out. */
    void review(int now, boolean news, Meter meter, Planner planner, Duration longest) {
        if (news || now >= planStart + netExportMwh.length) {
            planner.proposeUnbound(now, setting.within(longest), new Measurement(levelMwh, 1, drawnTodayMwh, meter, 0))
                    .ifPresent(proposal -> {
                        planStart = now;
                        netExportMwh = proposal.solution().netExportMwh();
                    });
        }
    }

    /** Carries out the step of an interval that has ended. Stored energy counts, or hoarding would look like losing. */
    void settle(int interval, Meter meter, GridPrice price, Planner planner, double storedEnergyValue, int daySlot) {
        BatteryModel storage = planner.windows().rated();
        double stepMwh = interval - planStart < netExportMwh.length ? netExportMwh[interval - planStart] : 0;
        double exportMwh = planner.allowedMwh(stepMwh, levelMwh, meter);
        double storedMwh = storage.storedMwh(exportMwh);
        levelMwh = battery.storage().snapped(levelMwh + storedMwh);
        drawnTodayMwh += Math.max(0, -storedMwh);
        dailyGains[daySlot] += price.cost(meter.gridMwh(0, price))
                - price.cost(meter.gridMwh(exportMwh, price))
                - storage.wearCostPerMwh() * Math.max(0, exportMwh)
                + storedEnergyValue * storedMwh;
    }

    void startDay(int daySlot) {
        drawnTodayMwh = 0;
        dailyGains[daySlot] = 0;
    }
}
