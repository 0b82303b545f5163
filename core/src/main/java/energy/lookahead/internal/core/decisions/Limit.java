package energy.lookahead.internal.core.decisions;

/** A limit that a plan has reached in one interval. A constant's name in lower case is its name in the JSON of {@code explain}. */
public enum Limit {
    /** The battery runs at all the power that is in service, or at its own import or export limit. */
    POWER,
    /** The plan takes effect within the interval, and uses all the time that is left. */
    LATENCY,
    /** The level is at {@code max_mwh} when the interval ends. */
    FULL,
    /** The level is at {@code min_mwh} when the interval ends. */
    EMPTY,
    /** The plan uses all of the day's {@code max_cycles_per_day}. */
    CYCLES,
    /** The plan ends at the edge of the levels from which {@code final_mwh} can be reached. */
    FINAL_LEVEL,
    /** The battery uses all the power that its sold reserves leave. */
    RESERVE_POWER,
    /** The level is at the bound that the sold reserves set. */
    RESERVE_LEVEL,
    /** The flow equals the day-ahead position, and any change would cost the intraday fee. */
    POSITION,
    IMPORT_LIMIT,
    EXPORT_LIMIT,
    /** The site forbids charging from the grid, and the battery takes all of the surplus. */
    GRID_CHARGING,
    /** The site forbids exports from the battery, and the battery covers all of the deficit. */
    BATTERY_EXPORT,
    /** The site imports as much as its peak of the month. */
    PEAK,
    /** The battery's flow brings the meter to 0, where the price of imports gives way to that of exports. */
    NET_LOAD
}
