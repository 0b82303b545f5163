package energy.lookahead.internal.study.life;

/** Gives one pair's years, by running them or by estimating them. Safe for several threads. */
interface YearSource {
    YearResult at(PriceYear prices, double health, double wearCostPerMwh);
}
