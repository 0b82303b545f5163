package energy.lookahead.internal.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.system.support.CrashedRun;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Runs the commands of the compose file's services as local processes, with outside programs beside them. */
class ComposeIT extends WithProduct {
    private static Map<?, ?> services() {
        Map<?, ?> file = (Map<?, ?>) new Load(LoadSettings.builder().build())
                .loadFromString(new Sandbox(Sandbox.ROOT).read("docker-compose.yml"));
        return (Map<?, ?>) file.get("services");
    }

    private static Map<String, String> commands() {
        Map<String, String> commands = new TreeMap<>();
        services().forEach((name, definition) -> {
            Map<?, ?> service = (Map<?, ?>) definition;
            if (service.get("ports") instanceof List<?> ports) {
                assertThat(ports).allSatisfy(port -> assertThat(port).asString().startsWith("127.0.0.1:"));
            }
            if (service.get("command") instanceof String command && !service.containsKey("profiles")) {
                commands.put((String) name, command);
            }
        });
        return commands;
    }

    /** Docker starts no container with the policy on-failure when Docker itself starts again. */
    @Test
    void everyServiceReturnsAfterARestartOfDocker() {
        assertThat(services().values())
                .extracting(service -> setting((Map<?, ?>) service, "restart"))
                .containsOnly("unless-stopped");
    }

    /** The service's own setting, or else the one that it merges in. */
    private static String setting(Map<?, ?> service, String key) {
        return !service.containsKey(key) && service.get("<<") instanceof Map<?, ?> shared
                ? setting(shared, key)
                : String.valueOf(service.get(key));
    }

    private Product.Child start(String command, String bootstrap) {
        return product.start(List.of(command.replace("kafka:19092", bootstrap)
                .replace("0.0.0.0", "127.0.0.1")
                .replace("port 8080", "port 0")
                .split(" ", -1)));
    }

    @Test
    void theDeskServiceFollowsTheFolderThatTheExampleWrites() throws IOException {
        Files.copy(
                Product.home().resolve("examples/desk.yaml"),
                Files.createDirectory(box.path("examples")).resolve("desk.yaml"));
        String bootstrap =
                product.start("broker", "--port", 0, "--data", "kafka").awaitPrinted("ready at (\\S+)");
        Product.Child publisher = start(setting((Map<?, ?>) services().get("desk"), "command"), bootstrap);
        product.startJava(Product.home().resolve("examples/java/Desk.java")).awaitPrinted("writes to (.+)");
        start(commands().get("controller"), bootstrap);
        String url = start(commands().get("dashboard"), bootstrap).awaitPrinted("(http://[^/]+/)");

        Product.until(
                "both inputs have rows",
                () -> new ObjectMapper()
                                .readTree(Product.get(url + "state").body()).findValues("ageSeconds").stream()
                                        .filter(JsonNode::isNumber)
                                        .count()
                        == 2);
        assertThat(publisher.printed()).doesNotContain("warning");
    }

    @Test
    void theServicesRunAndOutsideProgramsFeedAndReadThem() throws IOException {
        Path home = Product.home();
        Files.createSymbolicLink(box.path("examples"), home.resolve("examples"));
        String bootstrap =
                product.start("broker", "--port", 0, "--data", "kafka").awaitPrinted("ready at (\\S+)");
        Map<String, Product.Child> services = new TreeMap<>();
        commands().forEach((name, command) -> services.put(name, start(command, bootstrap)));
        assertThat(services).containsOnlyKeys("publisher", "controller", "settlement", "dashboard");
        Function<String, String> url = name -> services.get(name).awaitPrinted("(http://[^/]+/)");
        services.keySet()
                .forEach(name -> Product.until(
                        name + "'s health",
                        () -> Product.get(url.apply(name) + "health").statusCode() == 200));
        Product.until(
                "settlements",
                () -> new ObjectMapper()
                                .readTree(Product.get(url.apply("dashboard") + "state")
                                        .body())
                                .at("/strategies/0/profit")
                                .asDouble()
                        != 0);
        assertThat(Product.get(url.apply("controller") + "metrics").body())
                .containsPattern("lookahead_solve_seconds_count\\S* [1-9]")
                .contains("lookahead_solve_seconds_sum", "lookahead_lag_records", "lookahead_dead_letters_total");

        product.startProgram(
                        Map.of(),
                        "sh",
                        "-c",
                        "\"$JAVA_HOME/bin/java\" examples/java/PipeForecasts.java | \"$0\" publish examples/piped.yaml --run-id piped --bootstrap \"$1\"",
                        home.resolve("bin/lookahead"),
                        bootstrap)
                .finish()
                .succeeded();
        assertThat(product.startJava(
                                "-cp",
                                home.resolve("lib/*"),
                                "examples/java/ReadActions.java",
                                bootstrap,
                                "piped",
                                home.resolve("avro/actions.v1.avsc"))
                        .finish()
                        .succeeded()
                        .out())
                .hasLineCount(72 + 1)
                .startsWith("2024-03-01T00:00:00Z {\"battery\": \"4h\"")
                .contains("\"export_mwh\": 2.5")
                .endsWith("RunEnded {\"intervals\": 72}\n");
        Sandbox.execute("results", "--bootstrap", bootstrap, "--run-id", "piped", "--out", box.path("out"))
                .succeeded();
        assertThat(box.summary("solves")).containsExactly(12);
        assertThat(box.summary("profit")[0]).isCloseTo(box.summary("perfect_foresight_profit")[0], within(0.01));
    }

    /** A program of Kafka's own archive, on the tests' libraries. */
    private void writeProgram(String name, String main) {
        assertThat(box.write(
                                name,
                                "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=tmp "
                                        + main + " \"$@\"\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    @Test
    void kafkaAsTheComposeFileStartsItKeepsACommitThatWasUnderWay() throws IOException {
        CrashedRun.unpack(box, product, "killed-mid-commit");
        Map<?, ?> service = (Map<?, ?>) services().get("kafka");
        assertThat(service.get("volumes")).asString().contains("./docker/start-kafka.sh:/start-kafka.sh");
        assertThat(service.get("command")).isEqualTo(List.of("sh", "/start-kafka.sh", "/etc/kafka/docker/run"));

        int[] ports = IntStream.generate(() -> EmbeddedBroker.available(0))
                .distinct()
                .limit(3)
                .toArray();
        Map<String, String> environment = new TreeMap<>();
        ((Map<?, ?>) service.get("environment"))
                .forEach((key, value) -> environment.put(
                        (String) key,
                        String.valueOf(value)
                                .replaceAll("[\\w.]*:19092", "127.0.0.1:" + ports[0])
                                .replaceAll("[\\w.]*:9092", "127.0.0.1:" + ports[1])
                                .replaceAll("[\\w.]*:9093", "127.0.0.1:" + ports[2])
                                .replace(
                                        "/var/lib/kafka/data",
                                        box.path("data/kafka").toString())));
        // As the image turns them into settings.
        box.write(
                "server.properties",
                environment.entrySet().stream()
                        .map(entry ->
                                entry.getKey()
                                                .substring("KAFKA_".length())
                                                .toLowerCase(Locale.ROOT)
                                                .replace('_', '.') + "=" + entry.getValue())
                        .collect(Collectors.joining("\n")));
        Files.createDirectories(box.path("bin"));
        writeProgram("bin/kafka-server-start.sh", "kafka.Kafka");
        writeProgram("bin/kafka-cluster.sh", "org.apache.kafka.tools.ClusterTool");
        environment.put("KAFKA_HOME", box.folder().toString());
        environment.put("CLASSPATH", System.getProperty("java.class.path"));
        Product.Child broker = product.startProgram(
                environment,
                "sh",
                Sandbox.ROOT.resolve("docker/start-kafka.sh"),
                "bin/kafka-server-start.sh",
                "server.properties");
        broker.awaitPrinted("Transition from STARTING to STARTED");
        List<String> healthCheck = ((List<?>) ((Map<?, ?>) service.get("healthcheck")).get("test"))
                .stream()
                        .skip(1)
                        .map(word -> String.valueOf(word)
                                .replace("/opt/kafka", box.folder().toString())
                                .replace("localhost:19092", "127.0.0.1:" + ports[0]))
                        .toList();
        assertThat(product.startProgram(environment, healthCheck)
                        .finish()
                        .succeeded()
                        .out())
                .contains("Produce")
                .doesNotContainIgnoringCase("deprecated");
        assertThat(broker.printed()).contains("offsets.retention.minutes = 52560000");

        List<String> kafka = List.of("--bootstrap", "127.0.0.1:" + ports[1]);
        assertThat(product.start("run", "triggers.yaml", "--run-id", CrashedRun.id(kafka), "--out", "resumed", kafka)
                        .finish()
                        .succeeded()
                        .err())
                .doesNotContain("hanging");
        box.assertSameResults("resumed", "out");
        assertThat(broker.printed())
                .contains("Broker 1 is no longer registered", "No previous registration found for broker 1")
                .doesNotContain("likely deleted already");
    }
}
