package energy.lookahead.internal.system.manual;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import energy.lookahead.internal.cli.sandbox.InSandbox;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.scenario.ScenarioFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Holds the reference and the JSON Schema to the reader. */
class ScenarioKeysTest extends InSandbox {
    private static final Sandbox PROJECT = new Sandbox(Sandbox.ROOT);
    private static final String UNKNOWN = "zzzzzzzzzz";
    private static final String MARKET = "markets: {intraday: {prices: {synthetic: sine}}, ";

    /** Keys without which another is refused before its value is read. */
    private static final Map<String, String> COMPANIONS = Map.of(
            "end_target",
            ", end_target_penalty: 1",
            "end_target_penalty",
            ", end_target: 1",
            "scale",
            ", policy: schedule, file: '" + PROJECT.path("examples/prices.csv") + "'");

    /** Where each block of the schema stands in a scenario. */
    private static final Map<String, String> BLOCKS = Map.ofEntries(
            entry("", "#"),
            entry("prices", "prices: {#}"),
            entry("synthetic", "prices: {synthetic: {#}}"),
            entry("noise", "prices: {synthetic: {noise: {#}}}"),
            entry("wave", "prices: {synthetic: {waves: [{#}]}}"),
            entry("markets", "markets: {#}"),
            entry("day_ahead", "markets: {day_ahead: {#}}"),
            entry("intraday", "markets: {intraday: {#}}"),
            entry("imbalance", MARKET + "imbalance: {#}}"),
            entry("reserve", MARKET + "reserves: [{#}]}"),
            entry("activation", MARKET + "reserves: [{product: de-fcr, prices: {synthetic: sine}, activation: {#}}]}"),
            entry("tariff", "tariff: {#}"),
            entry("site", "site: {#}"),
            entry("load", "site: {load: {#}}"),
            entry("generation", "site: {generation: {#}}"),
            entry("site_forecast", "site: {forecast: {#}}"),
            entry("forecast", "forecast: {#}"),
            entry("error", "forecast: {error: {#}}"),
            entry("error_at_lead", "forecast: {error: {by_lead: [{#}]}}"),
            entry("feed", "feed: {#}"),
            entry("silence", "feed: {silences: [{#}]}"),
            entry("shock", "feed: {shocks: [{#}]}"),
            entry("correction", "feed: {corrections: [{#}]}"),
            entry("settlement", "settlement: {#}"),
            entry("battery", "batteries: [{preset: 4h, #}]"),
            entry("outage", "batteries: [{preset: 4h, outages: [{#}]}]"),
            entry("telemetry", "batteries: [{preset: 4h, telemetry: {#}}]"),
            entry("ageing", "batteries: [{preset: 4h, ageing: {#}}]"),
            entry("investment", "investment: {#}"),
            entry("renewal", "investment: {capex: 1, renewal: {#}}"),
            entry("strategy", "strategies: [{#}]"),
            entry("trigger", "strategies: [{triggers: [{#}]}]"));

    private static JsonNode definitions() throws IOException {
        return new ObjectMapper().readTree(PROJECT.read("docs/scenario.schema.json"));
    }

    private static JsonNode keysOf(String block) throws IOException {
        return (block.isEmpty() ? definitions() : definitions().path("$defs").path(block)).path("properties");
    }

    static Set<String> blocks() {
        return BLOCKS.keySet();
    }

    private static String scenario(String block, String keys) {
        String section = BLOCKS.get(block)
                .replace(keys.startsWith("preset") ? "preset: 4h, #" : "#", keys)
                .replace("#", keys);
        return Stream.of("prices: {synthetic: sine, days: 1}", "batteries: [4h]")
                .filter(line -> !line.regionMatches(0, section.replace("markets", "prices"), 0, 6))
                .collect(Collectors.joining("\n", "", "\n" + section));
    }

    /** Empty if the reader takes it. */
    private static String refusal(String scenario) {
        try {
            ScenarioFile.parse(Path.of("s.yaml"), scenario);
            return "";
        } catch (BadInputException e) {
            return e.getMessage();
        }
    }

    private static List<String> listed(String refusal, String before) {
        assertThat(refusal).contains(before);
        return List.of(
                refusal.substring(refusal.indexOf(before) + before.length()).split(", ", -1));
    }

    static List<?> faults(String scenario) throws IOException {
        Object tree =
                new Load(LoadSettings.builder().setSchema(new CoreSchema()).build()).loadFromString(scenario);
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(definitions())
                .validate(new ObjectMapper().<JsonNode>valueToTree(tree));
    }

    @Test
    void everyBlockOfTheSchemaIsProbed() throws IOException {
        assertThat(definitions().path("$defs").properties())
                .filteredOn(definition -> definition.getValue().has("properties"))
                .map(Map.Entry::getKey)
                .hasSize(BLOCKS.size() - 1)
                .isSubsetOf(BLOCKS.keySet());
    }

    @ParameterizedTest
    @MethodSource("blocks")
    void theReferenceAndTheSchemaHaveTheReadersKeys(String block) throws IOException {
        String scenario = scenario(block, UNKNOWN + ": 1");
        List<String> keys = listed(refusal(scenario), "the known keys are ");
        assertThat(PROJECT.read("docs/scenario.md"))
                .contains(keys.stream().map(key -> "`" + key + "`").toList());
        assertThat(keysOf(block).properties()).map(Map.Entry::getKey).containsExactlyInAnyOrderElementsOf(keys);
        assertThat(faults(scenario)).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "synthetic, preset",
        "reserve, product",
        "forecast, model",
        "site_forecast, model",
        "error, growth",
        "battery, preset",
        "ageing, model",
        "strategy, policy",
        "strategy, solver",
        "strategy, correction"
    })
    void theSchemaHasTheReadersWords(String block, String key) throws IOException {
        assertThat(keysOf(block).path(key).path("enum"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrderElementsOf(
                        listed(refusal(scenario(block, key + ": " + UNKNOWN)), "must be one of "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"battery", "strategy", "tariff", "site", "settlement", "feed", "error", "synthetic", "trigger"})
    void bothTakeTheSameUnits(String block) throws IOException {
        int compared = 0;
        for (Map.Entry<String, JsonNode> key : keysOf(block).properties()) {
            JsonNode kind = definitions()
                    .at(key.getValue().path("$ref").asText("#/none").substring(1));
            for (String value : kind.has("pattern")
                    ? List.of("1 kWh", "1kW", "50%", "1 ct/kWh", "1 EUR", "1 EUR/kW", "90m", "'0,5'")
                    : List.<String>of()) {
                String refusal = refusal(
                        scenario(block, key.getKey() + ": " + value + COMPANIONS.getOrDefault(key.getKey(), "")));
                boolean misread =
                        refusal.matches(".*(which is not|is not a duration).*") || refusal.contains("with a point");
                assertThat(Pattern.compile(kind.path("pattern").asText())
                                .matcher(value.replace("'", ""))
                                .find())
                        .as("%s: %s, of which the reader says '%s'", key.getKey(), value, refusal)
                        .isEqualTo(!misread);
                compared++;
            }
        }
        assertThat(compared).isPositive();
    }
}
