package energy.lookahead.internal.controller.tuning;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.planning.Planner;
import energy.lookahead.internal.controller.planning.Setting;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.strategies.Strategy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a pair's {@code auto} settings. A shadow battery runs each candidate. Daily profits are noisy and the candidates
 * many, so the pair keeps to a favourite unless another has clearly been earning more. The favourite has the longest
 * horizon, and leaves the forecast alone until the learned correction has proved far more accurate.
 */
public final class Tournament {

    private static final int DAYS = 28;

    /** A challenger takes over when it leads the favourite by this many standard errors. */
    private static final double CLEAR_LEAD = 2;

    /** The leader starts each contest this many standard errors ahead, so that it does not change on noise. */
    private static final double HEAD_START = 1;

    /** The stored form. {@code day} counts market days, and {@code leader} is a place in {@code shadows}. */
    public record State(List<Shadow.State> shadows, int leader, int day) {
        /** Of a strategy whose candidates have just been amended. */
        public static final State FRESH = new State(List.of(), 0, 0);
    }

    private final Expectations expectations;
    private final Setting first;
    private final Planner planner;
    private final List<Shadow> shadows = new ArrayList<>();
    private int leader;
    private int day;

    /**
     * A strategy that does not tune itself has no shadows, and keeps to its first candidate. Nor can one tune itself with no intraday market, or
     * under a peak charge, which a day's profit does not show.
     *
     * @param planned whether the pair has planned already. If it has, and no tournament was stored, its release kept it to the first candidate.
     */
    public Tournament(
            Pair pair,
            RunSettings settings,
            Planner planner,
            Expectations expectations,
            boolean planned,
            @Nullable State state) {
        this.planner = planner;

        this.expectations = expectations;
        Strategy strategy = pair.strategy();

        first = new Setting(
                strategy.horizon().longest(), strategy.candidateCorrections().get(0));
        if (!strategy.tunesItself()
                || settings.markets().intraday() == null
                || settings.retail().hasPeakCharge()
                || (planned && state == null)) {
            return;
        }
        Shadow.State initial =
                new Shadow.State(pair.battery().storage().initialMwh(), 0, 0, new double[0], new double[DAYS]);
        for (Strategy.Correction correction : strategy.candidateCorrections()) {
            for (Duration horizon : strategy.horizon().candidates()) {
                shadows.add(new Shadow(
                        new Setting(horizon, correction),
                        pair.battery(),
                        state == null || state.shadows().isEmpty()
                                ? initial
                                : state.shadows().get(shadows.size())));
            }
        }
        leader = state == null ? 0 : state.leader();
        day = state == null ? 0 : state.day();
    }

    /** Null if it has no shadows. */
    public @Nullable State state() {
        return shadows.isEmpty()
                ? null
                : new State(shadows.stream().map(Shadow::state).toList(), leader, day);
    }

    public Setting leader() {
        return shadows.isEmpty() ? first : shadows.get(leader).setting;
    }

    /** The shadows plan when their battery does, and no further ahead than {@code longest}. */
    public void review(int now, boolean batteryPlanned, Meter meter, Duration longest) {
        for (Shadow shadow : shadows) {
            shadow.review(now, batteryPlanned, meter, planner, longest);
        }
    }

    public void observe(int interval, double price) {
        if (!shadows.isEmpty() && shadows.stream().anyMatch(Shadow::hasPlan)) {
            GridPrice grid = expectations.gridPrice(interval, price);
            Meter meter = expectations.meter();
            double storedEnergyValue = planner.windows().storedEnergyValue();
            shadows.forEach(shadow -> shadow.settle(interval, meter, grid, planner, storedEnergyValue, day % DAYS));
        }
    }

    /** Judges the days that are complete, and opens the next. */
    public void startDay(Strategy.Correction favouredCorrection) {
        int favourite = IntStream.range(0, shadows.size())
                .filter(i -> shadows.get(i).setting.correction() == favouredCorrection)
                .findFirst()
                .orElse(0);
        int incumbent = leader;
        double bestMargin = 0;
        leader = favourite;
        for (int i = 0; i < shadows.size(); i++) {
            double margin = marginOver(
                    shadows.get(favourite), shadows.get(i), i == incumbent ? CLEAR_LEAD - HEAD_START : CLEAR_LEAD);
            if (margin > bestMargin) {
                bestMargin = margin;
                leader = i;
            }
        }
        day++;
        shadows.forEach(shadow -> shadow.startDay(day % DAYS));
    }

    /** The lead, less what chance could give. One lucky day, however large, is never a clear lead. */
    private static double marginOver(Shadow favourite, Shadow challenger, double standardErrors) {
        double lead = 0;
        double squares = 0;
        for (int slot = 0; slot < DAYS; slot++) {
            double difference = challenger.dailyGains[slot] - favourite.dailyGains[slot];
            lead += difference;
            squares += difference * difference;
        }
        return lead - standardErrors * Math.sqrt(squares) - 1e-6;
    }
}
