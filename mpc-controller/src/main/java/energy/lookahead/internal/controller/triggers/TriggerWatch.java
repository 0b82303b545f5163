package energy.lookahead.internal.controller.triggers;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.strategies.TriggerSetting;
import java.util.ArrayList;
import java.util.List;

/** One pair's triggers. Those that have fired are held until {@code min_gap} allows a solve. */
public final class TriggerWatch {
    /** The bit that an amendment sets among the held triggers. */
    public static final int AMENDED = 1 << Strategy.MOST_TRIGGERS;

    /** The bit of a program's request for a plan, while the request waits for a plan that is under way. */
    private static final int ASKED = AMENDED << 1;

    private final List<TriggerSetting> settings;
    private final Trigger[] triggers;
    private final int minGapSteps;
    private int lastSolve;
    private int held;

    /** {@code held} has one bit for each trigger. */
    public TriggerWatch(Strategy strategy, Timeline timeline, int lastSolve, int held) {
        settings = strategy.triggers();
        triggers = settings.stream()
                .map(trigger -> TriggerKind.create(trigger, timeline))
                .toArray(Trigger[]::new);
        minGapSteps = timeline.firstFrom(timeline.start().plus(strategy.minGap()));
        this.lastSolve = lastSolve;
        this.held = held;
    }

    public int lastSolve() {
        return lastSolve;
    }

    public int held() {
        return held;
    }

    /** Call once as each interval opens, from the first plan on. */
    public boolean callsForASolve(Situation situation) {
        for (int i = 0; i < triggers.length; i++) {
            held |= triggers[i].fires(situation) ? 1 << i : 0;
        }
        return held != 0 && situation.now() - lastSolve >= minGapSteps;
    }

    public void holdRequest() {
        held |= ASKED;
    }

    /** Returns whether a program's request was held, and forgets the request. */
    public boolean takeRequest() {
        boolean asked = (held & ASKED) != 0;
        held &= ~ASKED;
        return asked;
    }

    /** The names of those that are held. */
    public List<String> reasons(boolean planRanOut, boolean asked) {
        List<String> reasons = new ArrayList<>(2);
        for (int i = 0; i < triggers.length; i++) {
            if ((held & 1 << i) != 0) {
                reasons.add(settings.get(i).reason());
            }
        }
        if ((held & AMENDED) != 0) {
            reasons.add(Plan.AMENDED);
        }
        if (planRanOut) {
            reasons.add(Plan.PLAN_RAN_OUT);
        }
        if (asked) {
            reasons.add(Plan.ASKED);
        }
        return reasons;
    }

    public void solved(int now) {
        lastSolve = now;
        held = 0;
    }
}
