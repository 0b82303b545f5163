package energy.lookahead.internal.core.strategies;

import java.util.OptionalDouble;

/**
 * What a program answers as an interval opens.
 *
 * @param mw the net export for the interval whose gate closes; empty leaves that to the strategy
 * @param plansNow whether to plan, whatever the triggers say
 */
public record Reply(OptionalDouble mw, boolean plansNow) {
    /** Takes the strategy's proposal. It is also the reply in a run that no program steps. */
    public static final Reply ACCEPT = new Reply(OptionalDouble.empty(), false);

    public static final Reply PLAN = new Reply(OptionalDouble.empty(), true);

    public static Reply commit(double mw) {
        return new Reply(OptionalDouble.of(mw), false);
    }
}
