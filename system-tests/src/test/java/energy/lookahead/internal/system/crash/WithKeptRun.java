package energy.lookahead.internal.system.crash;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.util.List;

/** For a test that kills a paced run and resumes it. The folder {@code out} must hold the right results. */
abstract class WithKeptRun extends WithProduct {
    Product.Child startPaced(String command, String input, int speed) {
        return product.start(command, input, "--data", "kept", "--out", "resumed", "--speed", speed, "--dashboard");
    }

    /** Starts a paced run, and kills it once it has published so many intervals. */
    void killAfter(int intervals, String command, String input, int speed) {
        Product.Child run = startPaced(command, input, speed);
        run.awaitIntervals(intervals);
        run.kill();
    }

    void assertResumes(String command, String input, Object... more) {
        product.start(command, input, "--data", "kept", "--out", "resumed", List.of(more))
                .finish()
                .succeeded();
        box.assertSameResults("resumed", "out");
    }

    void assertResumesAndItsRecordingReplays() {
        assertResumes("run", "scenario.yaml", "--record", "run.avro");
        Sandbox.execute("replay", box.path("run.avro"), "--in-process", "--out", box.path("replayed"))
                .succeeded();
        box.assertSameResults("replayed", "out");
    }
}
