package energy.lookahead.internal.benchmarks.training;

import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.publisher.prices.HistoricalPrices;
import energy.lookahead.internal.publisher.prices.PriceSource;
import energy.lookahead.internal.publisher.synthetic.Sarima;
import energy.lookahead.internal.publisher.synthetic.SyntheticPrices;
import energy.lookahead.internal.publisher.synthetic.Wave;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;

/** Draws a kind of hourly prices around 60, of which each seed then gives another series. None is fitted to real prices, or taken from the paper. */
record RandomPrices(SyntheticPrices plain, double volatilitySwing, double skew, double spikesAnHour, boolean clipped) {
    static final double MEAN = 60;

    static RandomPrices draw(Draws draw) {
        double amplitude = draw.logUniform(3, 50);
        List<Wave> waves = new ArrayList<>();
        DoubleBinaryOperator sometimes = (chance, most) -> draw.chance(chance) ? amplitude * draw.uniform(0, most) : 0;
        waves.add(new Wave(sometimes.applyAsDouble(0.9, 1), 24, draw.phase()));
        waves.add(new Wave(sometimes.applyAsDouble(0.55, 1), 12, draw.phase()));
        waves.add(new Wave(sometimes.applyAsDouble(0.25, 0.4), 8, draw.phase()));
        for (int slow = draw.oneOf(0, 0, 1, 2, 3, 6); slow > 0; slow--) {
            waves.add(new Wave(sometimes.applyAsDouble(1, 1.2), draw.logUniform(26, 400), draw.phase()));
        }
        double deviation = draw.chance(0.2) ? 0 : draw.logUniform(1.5, 25);
        Sarima noise = Sarima.seasonalAr(draw.uniform(0.2, 0.97), draw.uniform(0, 0.6), 24, deviation * deviation);
        double gamma = draw.chance(0.2) ? draw.uniform(0.6, 2) : 1;
        boolean wild = draw.chance(0.35);
        return new RandomPrices(
                new SyntheticPrices(waves, MEAN, null, gamma, 1, noise, null, null, Duration.ofHours(1)),
                wild ? draw.uniform(0, 0.7) : 0,
                wild ? draw.uniform(0, 1) : 0,
                wild && draw.chance(0.5) ? draw.logUniform(0.001, 0.02) : 0,
                draw.chance(0.6));
    }

    /** Calm and wild days alternate, high prices are stretched, and a spike now and then comes on top. */
    PriceSource source(Timeline timeline, long seed) {
        DoubleSupplier next = plain.open(timeline, seed);
        Draws draw = new Draws(~seed);
        double[] prices = new double[timeline.intervals()];
        double wildness = draw.normal();
        for (int hour = 0; hour < prices.length; hour++) {
            wildness = 0.99 * wildness + Math.sqrt(1 - 0.99 * 0.99) * draw.normal();
            double above = (next.getAsDouble() - MEAN) * StrictMath.exp(volatilitySwing * wildness);
            double price = MEAN
                    + above * (above > 0 ? 1 + skew * Math.min(3, above / MEAN) : 1)
                    + (draw.chance(spikesAnHour) ? MEAN * draw.logUniform(1, 20) : 0);
            prices[hour] = clipped ? Math.max(0, price) : price;
        }
        return new HistoricalPrices(new PriceSeries(timeline.start(), timeline.interval(), prices));
    }
}
