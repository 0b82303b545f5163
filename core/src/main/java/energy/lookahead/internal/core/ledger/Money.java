package energy.lookahead.internal.core.ledger;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Decimals;
import java.math.BigDecimal;

/** Money is summed in whole millionths, so that totals do not depend on order. */
public final class Money {
    public static final int DECIMALS = 6;

    private static final double LARGEST_MICROS = 9e18;

    private Money() {}

    public static long micros(double amount) {
        double micros = Math.rint(amount * 1e6);
        if (!(Math.abs(micros) < LARGEST_MICROS)) {
            throw new BadInputException("the amount " + amount + " is too large for the ledger; check the price unit");
        }
        return (long) micros;
    }

    public static double amount(long micros) {
        return micros / 1e6;
    }

    /** The exact amount, with six decimals. */
    public static BigDecimal exact(long micros) {
        return BigDecimal.valueOf(micros, DECIMALS);
    }

    public static String format(long micros) {
        return Decimals.ofScaled(micros, DECIMALS);
    }
}
