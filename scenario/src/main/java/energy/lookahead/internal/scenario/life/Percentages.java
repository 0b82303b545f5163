package energy.lookahead.internal.scenario.life;

import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.scenario.yaml.Section;
import java.math.BigDecimal;

/** Reads and writes the shares that people think of in percent, such as a discount rate. */
final class Percentages {
    /** A yearly fade, cost or change of this share or more is far likelier a percentage without its sign. */
    static final double LARGEST_YEARLY = 0.5;

    private Percentages() {}

    /** Refuses a number with no % sign whose size is {@code doubtful} or more. */
    static double read(Section section, String key, double doubtful) {
        double share = section.number(key);
        section.find(key)
                .filter(value -> !value.text().endsWith("%") && Math.abs(share) >= doubtful && Double.isFinite(share))
                .ifPresent(value -> {
                    throw value.error(key + " is " + value.text() + ", which means " + written(share)
                            + "; write a percentage with its sign, as in " + value.text() + "%");
                });
        return share;
    }

    /** A share of the new capacity, which cannot be over 100%. */
    static double health(Section section, String key) {
        double health = read(section, key, Math.nextUp(1.0));
        section.check(() -> Require.that(
                health > 0 && health <= 1,
                key,
                "is " + (Double.isFinite(health) ? written(health) : health)
                        + " but must be above 0 and at most 100%, which is the health of a new battery"));
        return health;
    }

    /** With every digit, so that the text reads back to the very same share. */
    static String written(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
