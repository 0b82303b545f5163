package energy.lookahead.internal.report.invest;

import energy.lookahead.internal.report.WithScenarios;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.life.Appraiser;
import energy.lookahead.internal.study.life.InvestmentResult;
import energy.lookahead.internal.study.life.Life;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Appraises lives on prices that can be worked by hand. */
abstract class WithLives extends WithScenarios {
    /**
     * A lossless battery of 1 MW and 1 MWh buys at 20 and sells at 120 each morning. Each afternoon it buys at 50, and sells for the {@code second}
     * spread more. Each price holds for six hours.
     */
    protected String days(int count, IntToDoubleFunction second) {
        hourly(
                "prices.csv",
                "price (EUR/MWh)",
                24 * count,
                hour -> hour % 24 < 6
                        ? 20
                        : hour % 24 < 12 ? 120 : hour % 24 < 18 ? 50 : 50 + second.applyAsDouble(hour / 24));
        return "prices: prices.csv\nforecast: {model: perfect, every: 24h, length: 24h}\n";
    }

    /** The morning's cycle alone, which earns 36,500 a year at full health. The small wear cost keeps the battery from idle trades. */
    protected String oneCycleADay(String battery, String investment) {
        return days(365, day -> -30) + unit(battery) + "investment: {" + investment + "}";
    }

    protected static String unit(String keys) {
        return "batteries: [{capacity_mwh: 1, power_mw: 1, round_trip_efficiency: 100%, wear_cost_per_mwh: 1"
                + (keys.isEmpty() ? "" : ", " + keys) + "}]\n";
    }

    protected InvestmentResult examine(String text, String... assignments) {
        Scenario scenario = scenario(text, assignments);
        return new Appraiser(scenario, scenario.investment().orElseThrow()).examine(2, ProgressListener.NONE);
    }

    protected Life life(String text, String... assignments) {
        Scenario scenario = scenario(text, assignments);
        return new Appraiser(scenario, scenario.investment().orElseThrow())
                .appraise()
                .get(0)
                .life();
    }

    /** From year 1 on. */
    protected static double[] each(Life life, ToDoubleFunction<Life.Year> figure) {
        return life.years().stream().skip(1).mapToDouble(figure).toArray();
    }
}
