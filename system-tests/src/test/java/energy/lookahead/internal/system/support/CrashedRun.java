package energy.lookahead.internal.system.support;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.study.files.Folders;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;

/** The data folders of the release that {@code ../shared/faults} holds. */
public final class CrashedRun {
    private CrashedRun() {}

    /** A fresh copy of {@code triggers.yaml} and its folder {@code data}, with the in-process results in {@code out}. */
    public static void unpack(Sandbox box, Product product, String name) {
        Folders.delete(box.path("data"));
        product.startProgram(Map.of(), "tar", "xzf", Sandbox.shared("faults/" + name + ".tar.gz"))
                .finish()
                .succeeded();
        if (!Files.exists(box.path("out"))) {
            box.run(box.read("triggers.yaml")).succeeded();
        }
    }

    /** Of the one run on the cluster that these options name. */
    public static String id(List<?> kafka) {
        return Sandbox.execute("runs", kafka).succeeded().out().replaceFirst("(?s).*(run-\\w+).*", "$1");
    }
}
