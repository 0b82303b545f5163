package energy.lookahead.internal.study.life;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How a life's NPV moves if one assumption changes and the wear cost stays.
 *
 * @param priceYears the life as it would be if every year had the prices of one price year
 */
public record Sensitivities(List<Swing> swings, List<OnePriceYear> priceYears) {
    private static final double MONEY_SWING = 0.2;
    private static final double RATE_SWING = 0.02;
    private static final double FADE_SWING = 0.25;

    /** The NPV with an assumption set lower, and set higher. The two settings are in words. */
    public record Swing(String subject, String lower, double npvAtLower, String higher, double npvAtHigher) {}

    /** {@code firstRevenue} is that of the life's first year. */
    public record OnePriceYear(String name, double firstRevenue, double npv) {}

    /** Other fades and prices are estimated, and each is the true NPV plus the difference of two estimates. */
    static Sensitivities of(Life life, LifeSimulation estimated) {
        double npv = life.npv();
        double error = npv - estimated.live(life.wear()).npv();
        double rate = life.terms().discountRate();
        List<Swing> swings = new ArrayList<>(List.of(
                swing("capex", MONEY_SWING, change -> npv - change * life.capex() * life.costOfCapex()),
                swing("revenue", MONEY_SWING, change -> npv + change * life.presentRevenue()),
                new Swing(
                        "discount rate",
                        Decimals.percent(rate - RATE_SWING),
                        life.npvAt(rate - RATE_SWING),
                        Decimals.percent(rate + RATE_SWING),
                        life.npvAt(rate + RATE_SWING))));
        if (!estimated.ageing().equals(Ageing.NONE)) {
            swings.add(swing(
                    "fade",
                    FADE_SWING,
                    change -> error
                            + estimated
                                    .withFadeTimes(1 + change)
                                    .live(life.wear())
                                    .npv()));
        }
        return new Sensitivities(
                swings,
                estimated.priceYears().parallelStream()
                        .map(prices -> {
                            Life alone = estimated.onlyOn(prices).live(life.wear());
                            return new OnePriceYear(
                                    prices.name(), alone.years().get(1).revenue(), error + alone.npv());
                        })
                        .toList());
    }

    private static Swing swing(String subject, double size, DoubleUnaryOperator npv) {
        return new Swing(
                subject,
                "-" + Decimals.percent(size),
                npv.applyAsDouble(-size),
                "+" + Decimals.percent(size),
                npv.applyAsDouble(size));
    }
}
