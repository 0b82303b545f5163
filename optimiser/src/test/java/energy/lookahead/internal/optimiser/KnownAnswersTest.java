package energy.lookahead.internal.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Solution;
import energy.lookahead.internal.optimiser.window.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KnownAnswersTest {
    @ParameterizedTest
    @EnumSource(names = {"DP", "MILP"})
    void everyKnownAnswerHolds(Strategy.SolverChoice solver) throws IOException {
        Path file = Path.of(System.getProperty("lookahead.root"), "../shared/reference/known-answers.json");
        assumeTrue(Files.exists(file) || System.getenv("CI") != null, "skipped: ../shared/reference is absent");
        JsonNode cases = new ObjectMapper().readTree(file.toFile());
        assertThat(cases).isNotEmpty();
        for (JsonNode known : cases) {
            JsonNode battery = known.get("battery");
            double hours = known.get("minutes").asDouble() / 60;
            double capacity = battery.get("capacity_mwh").asDouble();
            BatteryModel storage = new BatteryModel(
                    0,
                    capacity,
                    battery.get("charge_mw").asDouble() * hours,
                    battery.get("discharge_mw").asDouble() * hours,
                    battery.get("charge_efficiency").asDouble(),
                    battery.get("discharge_efficiency").asDouble(),
                    battery.path("wear_cost_per_mwh").asDouble(0));
            WindowEnd end = WindowEnd.within(
                    battery.path("final_mwh").asDouble(0),
                    battery.path("final_mwh").asDouble(capacity));
            Function<String, Window> on = key -> new Window(
                    new ObjectMapper().convertValue(known.get(key), double[].class),
                    Tariff.SPOT,
                    storage,
                    battery.get("initial_mwh").asDouble(),
                    end,
                    null);
            Solution solution = new Solvers().solve(on.apply(known.has("forecast") ? "forecast" : "prices"), solver);
            assertThat(solution.solver()).isEqualToIgnoringCase(solver.name());
            assertThat(on.apply("prices").objective(solution.netExportMwh()))
                    .as(known.get("name").asText())
                    .isCloseTo(known.get("profit").asDouble(), within(0.005));
        }
    }
}
