package energy.lookahead.internal.study.sweep;

import energy.lookahead.internal.study.PerfectForesight;

/** One battery on one seed at one uncertainty factor, with what it would earn on true prices. */
public record Trial(
        long seed,
        ProfitCurve curve,
        ProfitCurve perfectInformation,
        PerfectForesight perfectForesight,
        ForecastQuality quality,
        ProvenHorizons proven,
        Prediction prediction) {}
