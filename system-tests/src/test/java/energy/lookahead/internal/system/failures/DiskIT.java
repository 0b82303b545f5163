package energy.lookahead.internal.system.failures;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.cli.sandbox.Outcome;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import energy.lookahead.internal.system.support.Product;
import energy.lookahead.internal.system.support.WithProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Disks that fill up, and what a killed process leaves on them. */
class DiskIT extends WithProduct {
    private static final String FLEET = "prices: {synthetic: sine-da, days: 10}\n" + Scenarios.fleet(100);

    private boolean canMount;

    /**
     * Runs a command with only so much room under the folder {@code small}, and then keeps a copy of that as {@code kept}. Where
     * no private file system can be mounted, the limit is on the size of a file.
     */
    private Outcome withRoom(int kibibytes, String arguments) throws IOException {
        Files.createDirectory(box.path("small"));
        String mount = "mount -t tmpfs -o size=" + kibibytes + "k none small";
        canMount = product.startProgram(Map.of(), "sh", "-c", "unshare -rm " + mount)
                        .finish()
                        .code()
                == 0;
        return product.startProgram(
                        Map.of(
                                "LAUNCHER",
                                Product.home().resolve("bin/lookahead").toString()),
                        canMount ? List.of("unshare", "-rm") : List.of(),
                        "sh",
                        "-c",
                        (canMount ? mount : "ulimit -f " + kibibytes) + "; \"$LAUNCHER\" " + arguments
                                + "; code=$?; cp -r small kept; exit $code")
                .finish();
    }

    @Test
    void aFullDiskUnderTheDataIsNamedAndTheRunResumes() throws IOException {
        box.run(FLEET).succeeded();
        Outcome full = withRoom(2_500, "run scenario.yaml --data small --out resumed");
        assertThat(full.code()).isEqualTo(1);
        assertThat(full.err())
                .contains("error: ", "small", canMount ? "is full" : "cannot write", "same command", "resumes the run");
        product.start("run", "scenario.yaml", "--data", "kept", "--out", "resumed")
                .finish()
                .succeeded();
        box.assertSameResults("resumed", "out");
    }

    @Test
    void aFullDiskUnderTheResultsIsNamed() throws IOException {
        box.write("s.yaml", "prices: {synthetic: sine, days: 1}\nbatteries: [4h]");
        Outcome full = withRoom(500, "run s.yaml --in-process --out small");
        assertThat(full.code()).isEqualTo(1);
        assertThat(full.err()).contains("cannot write results to small", canMount ? "its disk is full" : "");
        assertThat(box.path("kept")).isEmptyDirectory();
    }

    @Test
    void theNextStartRemovesTheFoldersOfTheDeadAndNoOthers() throws IOException {
        box.write("s.yaml", "prices: {synthetic: sine}\nbatteries: [4h]\nstrategies: [{solver: milp}]");
        Product.Child alive = product.start("run", "s.yaml", "--in-process", "--speed", 1, "--record", "alive.avro");
        Product.until("its recording", () -> names(".").stream().anyMatch(name -> name.startsWith(".unfinished-")));
        Files.createDirectory(box.path("tmp/lookahead-1"));
        box.write("tmp/lookahead-1/owner.lock", "mine");
        List<String> others = names("tmp").stream()
                .filter(name -> name.startsWith("lookahead-"))
                .filter(name -> !name.contains("ledger"))
                .toList();
        assertThat(others).hasSize(2);

        Product.Child killed =
                product.start("run", "s.yaml", "--speed", 3_600, "--dashboard", "--record", "killed.avro");
        String url = killed.awaitPrinted("Dashboard: (\\S+)");
        Product.until("a plan", () -> Product.get(url + "state").body().contains("milp"));
        killed.kill();
        assertThat(names("tmp")).hasSizeGreaterThan(others.size());

        product.start("run", "s.yaml", "--in-process", "--out", "out", "--record", "next.avro")
                .finish()
                .succeeded();
        assertThat(names("tmp")).isEqualTo(others);
        assertThat(names("."))
                .filteredOn(name -> name.startsWith(".unfinished-"))
                .hasSize(1);
        assertThat(alive.process().isAlive()).isTrue();
    }

    private List<String> names(String folder) {
        return Arrays.stream(box.path(folder).toFile().list()).sorted().toList();
    }
}
