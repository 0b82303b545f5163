package energy.lookahead.internal.controller.tuning;

import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.planning.Setting;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Measurement;

/** An imagined copy of a battery that always plans with one setting, and is paid at the prices observed. */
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

    /** Plans if there is news, or if its plan has run out. */
    void review(int now, boolean news, Planner planner) {
        if (news || now >= planStart + netExportMwh.length) {
            planner.proposeUnbound(now, setting, new Measurement(levelMwh, 1, drawnTodayMwh))
                    .ifPresent(proposal -> {
                        planStart = now;
                        netExportMwh = proposal.solution().netExportMwh();
                    });
        }
    }

    /** Carries out the step of an interval that has ended. Stored energy counts, or hoarding would look like losing. */
    void settle(
            int interval, double price, Tariff tariff, BatteryModel storage, double storedEnergyValue, int daySlot) {
        double exportMwh = interval - planStart < netExportMwh.length ? netExportMwh[interval - planStart] : 0;
        double storedMwh = storage.storedMwh(exportMwh);
        levelMwh = battery.storage().snapped(levelMwh + storedMwh);
        drawnTodayMwh += Math.max(0, -storedMwh);
        dailyGains[daySlot] +=
                exportMwh * (exportMwh > 0 ? tariff.sell(price) - storage.wearCostPerMwh() : tariff.buy(price))
                        + storedEnergyValue * storedMwh;
    }

    void startDay(int daySlot) {
        drawnTodayMwh = 0;
        dailyGains[daySlot] = 0;
    }
}
