package energy.lookahead.api;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.assets.Usage;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Window;
import energy.lookahead.internal.optimiser.window.WindowFactory;
import energy.lookahead.internal.settlement.Account;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One battery's planning problem on a row of prices. The methods are named after the scenario's keys and have their
 * defaults. An instance can be changed and solved again, by one thread at a time.
 */
public final class BatteryWindow {
    private final double capacityMwh;
    private final double chargeMw;
    private final double dischargeMw;
    private double chargeEfficiency = 1;
    private double dischargeEfficiency = 1;
    private double minMwh;
    private double maxMwh;
    private @Nullable Double initialMwh;
    private double wearCostPerMwh;
    private double endValue;
    private Tariff tariff = Tariff.SPOT;

    /** Power is at the grid side. */
    public BatteryWindow(double capacityMwh, double chargeMw, double dischargeMw) {
        this.capacityMwh = capacityMwh;
        this.chargeMw = chargeMw;
        this.dischargeMw = dischargeMw;
        maxMwh = capacityMwh;
    }

    public BatteryWindow chargeEfficiency(double share) {
        chargeEfficiency = share;
        return this;
    }

    public BatteryWindow dischargeEfficiency(double share) {
        dischargeEfficiency = share;
        return this;
    }

    public BatteryWindow minMwh(double levelMwh) {
        minMwh = levelMwh;
        return this;
    }

    public BatteryWindow maxMwh(double levelMwh) {
        maxMwh = levelMwh;
        return this;
    }

    /** The level as the window opens; by default the lowest. */
    public BatteryWindow initialMwh(double levelMwh) {
        initialMwh = levelMwh;
        return this;
    }

    /** Charged on each MWh exported. */
    public BatteryWindow wearCostPerMwh(double cost) {
        wearCostPerMwh = cost;
        return this;
    }

    /** What each MWh that is left at the end is worth. It steers the plan, and is no part of its profit. */
    public BatteryWindow endValue(double perMwh) {
        endValue = perMwh;
        return this;
    }

    /** Buys at {@code buyFactor * price + buyFee} and sells at {@code sellFactor * price - sellFee}. */
    public BatteryWindow tariff(double buyFactor, double buyFee, double sellFactor, double sellFee) {
        tariff = new Tariff(buyFactor, buyFee, sellFactor, sellFee);
        return this;
    }

    /**
     * The exact optimum. Of plans that tie, it is one that moves the least energy.
     *
     * @param interval the length of each step, from 1 minute to 1 hour
     * @throws IllegalArgumentException if a setting or a price is impossible; the message names it
     */
    public Dispatch solve(Duration interval, double... prices) {
        Require.that(prices.length > 0, "prices", "must hold at least one price");
        Arrays.stream(prices).forEach(price -> Require.price("prices", price));
        Battery battery = Battery.ideal(
                "window",
                new Storage(
                        capacityMwh,
                        minMwh,
                        maxMwh,
                        requireNonNullElse(initialMwh, minMwh),
                        chargeEfficiency,
                        dischargeEfficiency),
                Power.rated(chargeMw, dischargeMw),
                Usage.unlimited(wearCostPerMwh));
        Timeline timeline = new Timeline(Instant.EPOCH, null, interval, ZoneOffset.UTC);
        Window window = new WindowFactory(battery, tariff, timeline)
                .at(0, prices, Measurement.initial(battery), new SoftHorizon(endValue, false, 0, 0, null), endValue);
        return new Dispatch(
                new Account(battery, new RunSettings("", timeline, tariff, SettlementTerms.DEFAULT, "", List.of())),
                prices,
                new Solvers().solve(window, Strategy.SolverChoice.AUTO).netExportMwh());
    }
}
