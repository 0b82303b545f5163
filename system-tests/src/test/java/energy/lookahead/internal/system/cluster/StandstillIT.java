package energy.lookahead.internal.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.SharedBroker;
import energy.lookahead.internal.system.support.WithProduct;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each standstill takes many seconds to be told, so all of a test's stand still at once. */
class StandstillIT extends WithProduct {
    private static final String SCENARIO = "prices: {synthetic: sine-da, days: 30}\nbatteries: [4h]\n";

    private static List<String> kafka(String prefix) {
        return List.of("--bootstrap", SharedBroker.bootstrap(), "--topic-prefix", prefix, "--partitions", "1");
    }

    private Product.Child results(String run, List<String> kafka) {
        return product.start("results", "--run-id", run, "--out", run, kafka);
    }

    @Test
    void aRunThatStandsStillNamesWhatItWaitsFor() {
        box.run(SCENARIO).succeeded();
        List<String> served = kafka(SharedBroker.newPrefix());
        product.start("control", "--state-dir", "state", served);
        product.start("settle", "--state-dir", "state", served);
        Product.Child publisher =
                product.start("publish", "scenario.yaml", "--run-id", "orphan", "--speed", 36_000, served);
        product.start("publish", "scenario.yaml", "--run-id", "slow", "--speed", 1, served)
                .awaitPrinted("Publishing");
        Product.Child slow = results("slow", served);
        publisher.awaitPrinted("Publishing");
        publisher.kill();
        Product.Child orphan = results("orphan", served);

        List<String> unsettled = kafka(SharedBroker.newPrefix());
        product.start("control", "--state-dir", "state", unsettled);
        // Its forecasts keep coming, and that must not pass for progress. It outlasts the test, as a run that has ended
        // says no more.
        product.start("publish", "scenario.yaml", "--run-id", "live", "--speed", 7_200, unsettled);
        Product.Child live = results("live", unsettled);
        Product.Child piped =
                product.start("run", box.write("piped.yaml", SCENARIO + "forecast: {model: stdin}"), "--in-process");

        orphan.awaitPrinted("the run 'orphan' stands still; it waits for the publisher");
        live.awaitPrinted(
                "the run 'live' stands still; it waits for the settlement service, of which no instance is running");
        piped.awaitPrinted("stands still; it waits for a later forecast on standard input");

        product.start("settle", "--state-dir", "state", unsettled);
        live.awaitPrinted("the run 'live' no longer waits");
        Sandbox.execute("publish", box.path("scenario.yaml"), "--run-id", "orphan", served)
                .succeeded();
        orphan.finish().succeeded();
        box.assertSameResults("orphan", "out");
        assertThat(slow.printed()).as("a run that keeps its pace").isEmpty();
    }

    @Test
    void aBrokerThatIsGoneIsNamedByEveryPart() {
        box.write("scenario.yaml", SCENARIO);
        Product.Child broker = product.start("broker", "--port", 0, "--data", "kafka");
        String bootstrap = broker.awaitPrinted("ready at (\\S+)");
        List<String> kafka = List.of("--bootstrap", bootstrap);
        Product.Child run = product.start("run", "scenario.yaml", "--speed", 18_000, "--dashboard", kafka);
        Product.Child controller = product.start("control", "--state-dir", "state", kafka);
        Product.Child publisher =
                product.start("publish", "scenario.yaml", "--run-id", "other", "--speed", 18_000, kafka);
        controller.awaitPrinted("is running");
        publisher.awaitPrinted("Publishing");
        run.awaitIntervals(10);
        broker.kill();
        for (Product.Child child : List.of(run, controller, publisher)) {
            child.awaitPrinted("stands still; it waits for Kafka at " + bootstrap);
        }
    }
}
