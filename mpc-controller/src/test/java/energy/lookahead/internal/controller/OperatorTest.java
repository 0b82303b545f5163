package energy.lookahead.internal.controller;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.plant.Commitment;
import energy.lookahead.internal.controller.plant.Delivery;
import energy.lookahead.internal.controller.plant.Telemetry;
import energy.lookahead.internal.controller.rig.Rig;
import energy.lookahead.internal.controller.rig.Tactic;
import energy.lookahead.internal.controller.trading.ShardContext;
import energy.lookahead.internal.controller.trading.Witness;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.SettlementTerms;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import energy.lookahead.internal.optimiser.Solvers;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An operator with no simulated plant: the test says what was measured. The battery is lossless, of 1 MW and 1 MWh. */
class OperatorTest {
    private static final double[] PRICES = {10, 100, 10, 100};

    private final List<Plan> plans = new ArrayList<>();
    private Expectations expectations;
    private Operator operator;

    private void start(Tactic tactic) {
        Timeline hours = new Timeline(Rig.hour(0), Rig.hour(4), Duration.ofHours(1), ZoneOffset.UTC);
        RunSettings settings = new RunSettings("", hours, Tariff.SPOT, SettlementTerms.DEFAULT, "", List.of());
        Pair pair = new Pair(Rig.UNIT, tactic.strategy());
        expectations = new Expectations(new RunStarted(settings, 1, 1, 0, List.of(pair)), Expectations.State.EMPTY);
        expectations.market().receive(new Forecast(Rig.hour(0), Rig.hour(0), PRICES), 0);
        operator = new Operator(
                0,
                pair,
                new ShardContext(
                        settings, expectations, new Solvers(), () -> 0, plans::add, position -> {}, Witness.NONE),
                Operator.State.INITIAL);
    }

    /** Opens an interval at a measured level and availability, and returns what the operator commits to. */
    private Commitment open(int now, double levelMwh, double availability) {
        Telemetry telemetry = new Telemetry(levelMwh, availability, Meter.EMPTY, 0);
        expectations.open(now, List.of());
        operator.decide(now, telemetry, Reply.ACCEPT);
        expectations.intervalHandled();
        return operator.commit(now, telemetry, List.of(), OptionalDouble.empty());
    }

    @Test
    void eachPlanStartsFromTheMeasuredLevel() {
        start(Tactic.mpc().triggers(new TriggerSetting("every", 3600)));
        double[] levelsMwh = {0, 0.5, 0, 1};

        assertThat(IntStream.range(0, 4)
                        .mapToDouble(now -> open(now, levelsMwh[now], 1).netExportMwh()))
                .containsExactly(-1.0, 0.5, -1.0, 1.0);
    }

    @Test
    void withNoTriggerThePlanStandsWhateverIsMeasured() {
        start(Tactic.mpc().triggers());
        open(0, 0, 1);

        assertThat(open(1, 0.5, 1).netExportMwh()).isEqualTo(1);
        assertThat(plans).hasSize(1);
    }

    @Test
    void measuredDriftAndAvailabilityFireTheirTriggers() {
        start(Tactic.mpc().triggers(new TriggerSetting("soc_drift_mwh", 0.1), new TriggerSetting("availability", 0)));
        open(0, 0, 1);

        assertThat(open(1, 0.75, 1).netExportMwh()).isEqualTo(0.75);
        assertThat(open(2, 0, 0.5).netExportMwh()).isEqualTo(-0.5);
        assertThat(plans)
                .extracting(Plan::reasons)
                .containsExactly(List.of(Plan.FIRST_FORECAST), List.of("soc_drift_mwh"), List.of("availability"));
    }

    @Test
    void theActionHoldsTheCommitmentBesideWhatWasMeasured() {
        start(Tactic.mpc());
        Commitment commitment = open(0, 1, 1);
        operator.delivered(commitment, new Delivery(0, 1, 0));

        Action action = operator.delivered(open(1, 1, 1), new Delivery(0.25, 0.7, 0));

        assertThat(action)
                .extracting(Action::committedExportMwh, Action::exportMwh, Action::socMwh, Action::covered)
                .containsExactly(1.0, 0.25, 0.7, true);
        assertThat(operator.state().drawnTodayMwh()).isEqualTo(0.25);
    }
}
