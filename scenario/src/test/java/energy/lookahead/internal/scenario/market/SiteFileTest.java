package energy.lookahead.internal.scenario.market;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lookahead.internal.scenario.WithSeries;
import org.junit.jupiter.api.Test;

class SiteFileTest extends WithSeries {
    private static final String LATER = "prices: {synthetic: sine, from: 2026-01-06, days: 2}~site: {%s}";

    @Test
    void onlyAGenerationThatMissesTheRunIsToldOfTheKeyYear() {
        series("power.csv", "power (kW)", 60, 1);

        assertThatThrownBy(() -> read(LATER.formatted("generation: power.csv")))
                .hasMessageEndingWith("the same period, or repeat one year of the generation with the key year");
        assertThatThrownBy(() -> read(LATER.formatted("load: power.csv"))).hasMessageEndingWith("the same period");
        assertThatThrownBy(() -> read(LATER.formatted("generation: {file: power.csv, series: wind}")))
                .hasMessageContaining("has no series")
                .hasMessageNotContaining("the key year");
    }
}
