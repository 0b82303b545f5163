package energy.lookahead.internal.scenario.yaml;

/** The forms that are neither a quantity nor made of other forms. */
public enum Scalar implements Form {
    TEXT,
    FLAG,
    DURATION,
    /** A duration, or a bare 0. */
    DURATION_OR_ZERO,
    TIME_OF_DAY,
    /** Text with a dot in it, which tells a table's file from the name of a preset. */
    TABLE_PATH,
    /** A block whose keys are times of day, and whose values are prices. */
    PRICES_BY_TIME,
    /** A block whose keys are depths of discharge, and whose values are numbers of cycles. */
    CYCLES_BY_DEPTH,
    /** The key takes no value, and is listed by its name alone. */
    NO_VALUE
}
