package energy.lookahead.internal.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.broker.EmbeddedBroker;
import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.streaming.Stop;
import energy.lookahead.internal.streaming.cluster.BrokerWait;
import energy.lookahead.internal.streaming.cluster.Cluster;
import energy.lookahead.internal.streaming.cluster.ClusterSettings;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;

/** A broker that speaks only TLS, and allows nothing but the ACLs that the manual lists. */
class SecuredIT extends WithProduct {
    private static final List<String> USERS = List.of("publisher", "controller", "settlement", "reader", "operator");
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Pattern RULE =
            Pattern.compile("(?m)^\\| ([a-z, ]+) \\| (.+) \\| (topics|groups|transactions) (.+) \\|$");

    private String bootstrap;

    private EmbeddedBroker broker() {
        product.startProgram(
                        Map.of(),
                        Path.of(System.getProperty("java.home"), "bin/keytool"),
                        List.of(
                                "-genkeypair -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1 -keystore keys.p12 -storepass changeit"
                                        .split(" ", -1)))
                .finish()
                .succeeded();
        int port = EmbeddedBroker.available(0);
        int controllerPort = EmbeddedBroker.available(0);
        Map<String, String> config = new HashMap<>(login("root"));
        config.keySet().removeIf(key -> !key.startsWith("ssl."));
        config.putAll(Map.of(
                "listeners",
                "SASL_SSL://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort,
                "controller.quorum.voters",
                "1@127.0.0.1:" + controllerPort,
                "listener.security.protocol.map",
                "SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name",
                "SASL_SSL",
                "ssl.keystore.location",
                box.path("keys.p12").toString(),
                "ssl.keystore.password",
                "changeit"));
        config.putAll(Map.of(
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.sasl_ssl.plain.sasl.jaas.config",
                        LOGIN + "username=\"root\" password=\"sesame\" user_root=\"sesame\" "
                                + USERS.stream()
                                        .map(user -> "user_" + user + "=\"sesame\"")
                                        .collect(Collectors.joining(" "))
                                + ";",
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:root;User:ANONYMOUS"));
        bootstrap = "127.0.0.1:" + port;
        return new EmbeddedBroker(box.path("kafka"), port, config);
    }

    private Map<String, String> login(String user) {
        return Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "ssl.truststore.location",
                box.path("keys.p12").toString(),
                "ssl.truststore.password",
                "changeit",
                "sasl.jaas.config",
                LOGIN + "username=\"" + user + "\" password=\"sesame\";");
    }

    private List<Object> as(String user) {
        return List.of(
                "--bootstrap",
                bootstrap,
                "--partitions",
                2,
                "--kafka-config",
                box.write(
                        user + ".properties",
                        login(user).entrySet().stream().map(Object::toString).collect(Collectors.joining("\n"))));
    }

    private static List<AclBinding> aclsOfTheManual() {
        List<AclBinding> acls = new ArrayList<>();
        RULE.matcher(new Sandbox(Sandbox.ROOT).read("docs/operations.md"))
                .results()
                .forEach(rule -> {
                    ResourceType type = Map.of(
                                    "topics",
                                    ResourceType.TOPIC,
                                    "groups",
                                    ResourceType.GROUP,
                                    "transactions",
                                    ResourceType.TRANSACTIONAL_ID)
                            .get(rule.group(3));
                    for (String user : rule.group(1).equals("everyone") ? USERS : items(rule.group(1))) {
                        for (String operation : items(rule.group(2))) {
                            items(rule.group(4))
                                    .forEach(name -> acls.add(new AclBinding(
                                            new ResourcePattern(
                                                    type,
                                                    name.replace("*", ""),
                                                    name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL),
                                            new AccessControlEntry(
                                                    "User:" + user,
                                                    "*",
                                                    AclOperation.fromString(operation.replace("Configs", "_configs")),
                                                    AclPermissionType.ALLOW))));
                        }
                    }
                });
        return acls.stream().distinct().toList();
    }

    private static List<String> items(String cell) {
        return List.of(cell.replace("`", "").split(", ", -1));
    }

    private static List<AclBinding> withoutPublishersWrite(List<AclBinding> acls, String resource) {
        return acls.stream()
                .filter(acl -> !(acl.entry().principal().equals("User:publisher")
                        && acl.entry().operation() == AclOperation.WRITE
                        && acl.pattern().name().equals(resource)))
                .toList();
    }

    private static void grantOnly(Cluster root, List<AclBinding> acls) {
        for (AclBinding granted : granted(root)) {
            if (!acls.contains(granted)) {
                Cluster.result(
                        root.admin().deleteAcls(List.of(granted.toFilter())).all());
            }
        }
        Cluster.result(root.admin().createAcls(acls).all());
        Product.until("the ACLs", () -> granted(root).equals(Set.copyOf(acls)));
    }

    private static Set<AclBinding> granted(Cluster root) {
        return Set.copyOf(
                Cluster.result(root.admin().describeAcls(AclBindingFilter.ANY).values()));
    }

    private void assertPublishingIsDenied(String user, String runId, String message) {
        Outcome denied = Sandbox.execute("publish", box.path("scenario.yaml"), "--run-id", runId, as(user));
        assertThat(denied.code()).isEqualTo(1);
        assertThat(denied.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void everyPartWorksOverTlsWithTheAclsOfTheManualAndNoMore() {
        box.run("prices: {synthetic: sine-da, days: 2}\nbatteries: [4h, {preset: 2h, max_cycles_per_day: 1}]")
                .succeeded();
        Path scenario = box.path("scenario.yaml");
        try (EmbeddedBroker broker = broker();
                Cluster root = Cluster.visit(
                        new ClusterSettings(bootstrap, login("root"), "", 2, null, Map.of()),
                        BrokerWait.usual(new Stop()),
                        notice -> {})) {
            Product.Child plain = product.startProgram(
                    Map.of("JAVA_OPTS", "-Xmx256m -Djava.io.tmpdir=tmp"),
                    Product.home().resolve("bin/lookahead"),
                    "runs",
                    "--bootstrap",
                    bootstrap);
            List<AclBinding> acls = aclsOfTheManual();
            grantOnly(root, acls);

            Sandbox.execute("publish", scenario, "--run-id", "a", as("publisher"))
                    .refused("may not create", "market-events");
            Sandbox.execute("publish", scenario, "--run-id", "unwanted", as("operator"))
                    .succeeded();
            assertThat(Sandbox.execute("runs", "--cancel", "unwanted", as("operator"))
                            .succeeded()
                            .err())
                    .contains("is cancelled");
            grantOnly(root, withoutPublishersWrite(acls, "lookahead-publisher-"));
            assertPublishingIsDenied("publisher", "a", "may not use the transactional id lookahead-publisher-a");
            grantOnly(root, withoutPublishersWrite(acls, "prices"));
            assertPublishingIsDenied("publisher", "a", "may not write to the topic prices");
            grantOnly(root, acls);
            List<Product.Child> services = List.of(
                    product.start("control", "--state-dir", "state", as("controller")),
                    product.start("settle", "--state-dir", "state", as("settlement")));
            Sandbox.execute("publish", scenario, "--run-id", "a", as("publisher"))
                    .succeeded();
            Sandbox.execute("results", "--run-id", "a", "--out", box.path("a"), as("reader"))
                    .succeeded();
            box.assertSameResults("a", "out");
            Sandbox.execute("record", "--run-id", "a", "--out", box.path("a.avro"), as("reader"))
                    .succeeded();

            assertPublishingIsDenied("reader", "b", "may not write to the topic runs");
            assertThat(Sandbox.execute("runs", "--delete-older-than", "0s", as("operator"))
                            .succeeded()
                            .err())
                    .contains("a is deleted");
            services.forEach(service -> assertThat(
                            service.signal("TERM").finish().succeeded().err())
                    .doesNotContain("warning"));
            plain.finish().refused("TLS", "security.protocol");
        }
    }
}
