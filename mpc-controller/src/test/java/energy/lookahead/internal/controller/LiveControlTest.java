package energy.lookahead.internal.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.LatePrice;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.events.TelemetryRead;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.strategies.Horizon;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.SoftHorizon;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.optimiser.Solvers;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the controller makes of late prices, telemetry and amendments. Between any two events, it is restored from its state. */
class LiveControlTest {
    private static final Timeline HOURS = new Timeline(Instant.EPOCH, null, Duration.ofHours(1), ZoneOffset.UTC);
    private static final Battery SIMULATED = Battery.plain("b", 4, 1, 1, 0);
    private static final Battery REAL =
            new Battery("b", SIMULATED.storage(), SIMULATED.power(), SIMULATED.usage(), SIMULATED.actual(), true);

    private final List<Plan> plans = new ArrayList<>();
    private final List<Action> actions = new ArrayList<>();
    private ShardController controller;
    private int now;

    private static Strategy strategy(Duration horizon, boolean bids, TriggerSetting... triggers) {
        return new Strategy(
                "s",
                Strategy.Policy.MPC,
                horizon == null ? Horizon.AUTO : Horizon.of(horizon),
                Strategy.SolverChoice.AUTO,
                Strategy.Correction.NONE,
                Strategy.DEFAULT_HALF_LIFE,
                List.of(triggers),
                Duration.ZERO,
                0,
                SoftHorizon.NONE,
                bids);
    }

    /** The plan charges for four hours, and then discharges. */
    private void start(Battery battery, Strategy strategy) {
        RunSettings settings = new RunSettings(
                "t", HOURS, Tariff.SPOT, SettlementTerms.DEFAULT, "", List.of(), Markets.ONE, Retail.NONE, true, false);
        controller = new ShardController(
                new RunStarted(settings, 1, 1, 0, List.of(new Pair(battery, strategy))), new Solvers(), () -> 0);
        tell(
                new Forecast(Instant.EPOCH, Instant.EPOCH, new double[] {10, 11, 12, 13, 100, 101, 102, 103}),
                new IntervalOpened(Instant.EPOCH));
    }

    private void tell(MarketEvent... events) {
        for (MarketEvent event : events) {
            controller = controller.copy();
            controller.apply(
                    event,
                    made -> plans.addAll(((IntervalPlans) made).plans()),
                    taken -> actions.addAll(((IntervalActions) taken).actions()));
        }
    }

    /** Opens the next interval, with no price for the one that has ended. */
    private void open(MarketEvent... news) {
        tell(new PriceObserved(HOURS.startOf(now++), 0, List.of(), List.of(PriceObserved.PRICE), List.of(), List.of()));
        tell(news);
        tell(new IntervalOpened(HOURS.startOf(now)));
    }

    private static TelemetryRead read(int minute, double socMwh) {
        return new TelemetryRead(
                List.of(new BatteryReading("b", Instant.EPOCH.plusSeconds(60L * minute), socMwh, null, null)));
    }

    @Test
    void aStandInFiresNoTriggerButALatePriceDoesOnce() {
        start(SIMULATED, strategy(Duration.ofHours(8), false, new TriggerSetting("price_error", 5)));
        open();
        open(new LatePrice(HOURS.startOf(0), 12));
        assertThat(plans).hasSize(1);

        open(new LatePrice(HOURS.startOf(1), 50));
        open();

        assertThat(plans)
                .extracting(Plan::reasons)
                .containsExactly(List.of(Plan.FIRST_FORECAST), List.of("price_error"));
        assertThat(actions).hasSize(5);
    }

    @Test
    void driftFiresItsTriggerAndAnOldReadingIsCarriedOn() {
        start(REAL, strategy(Duration.ofHours(8), false, new TriggerSetting("soc_drift_mwh", 0.2)));
        open();
        open(read(60, 1));
        assertThat(plans).hasSize(1);

        open(read(150, 2));

        assertThat(plans.get(1).reasons()).containsExactly("soc_drift_mwh");
        assertThat(actions.get(3).socMwh()).isEqualTo(3.5);
    }

    @Test
    void aSimulatedBatteryPassesOverReadingsAndNoneMayComeEarly() {
        start(SIMULATED, strategy(Duration.ofHours(8), false));
        open(read(60, 3));

        assertThat(actions.get(1).socMwh()).isEqualTo(2);
        assertThatThrownBy(() -> open(read(121, 3))).hasMessageContaining("comes before its time");
    }

    @Test
    void aCurveWithNoPriceYieldsWhatWasExpectedOfIt() {
        start(SIMULATED, strategy(Duration.ofHours(8), true));
        open();

        assertThat(actions.get(0).committedMwh()).isEqualTo(-1);
    }

    @Test
    void anAmendmentOfTheLatencyWaitsForThePlanThatIsUnderWay() {
        Strategy quick = strategy(Duration.ofHours(8), false);
        start(SIMULATED, quick.withLatency(Duration.ofHours(3)));
        open(new StrategyAmended(quick, List.of("latency=0"), Instant.EPOCH));
        open();
        assertThat(plans).hasSize(1);
        open();
        assertThat(plans).extracting(Plan::delay).containsExactly(Duration.ofHours(3), Duration.ZERO);
        assertThat(actions).extracting(Action::committedMwh).containsExactly(0.0, 0.0, 0.0, -1.0);
    }

    @Test
    void theLatencyOfCurvesCannotBeAmended() {
        Strategy curves = strategy(Duration.ofHours(8), true);
        start(SIMULATED, curves);
        assertThatThrownBy(() -> open(new StrategyAmended(
                        curves.withLatency(Duration.ofHours(1)), List.of("latency=1h"), Instant.EPOCH)))
                .hasMessageContaining("latency cannot change");
    }

    @Test
    void anAmendedStrategyPlansAgainFromItsLevel() {
        start(SIMULATED, strategy(Duration.ofHours(8), false));
        open(new StrategyAmended(strategy(Duration.ofHours(2), false), List.of("horizon=2h"), Instant.EPOCH));

        assertThat(plans.get(1).reasons()).containsExactly(Plan.AMENDED);
        assertThat(plans.get(1).netExportMwh()).containsExactly(0, 1);
        open(new StrategyAmended(strategy(null, false), List.of("horizon=auto"), Instant.EPOCH));
        assertThat(controller
                        .fleetState()
                        .operators()
                        .get(0)
                        .source()
                        .tournament()
                        .shadows())
                .hasSize(9);
    }
}
