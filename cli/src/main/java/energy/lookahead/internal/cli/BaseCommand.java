package energy.lookahead.internal.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: somewhere to write. */
abstract class BaseCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    /** For results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For progress and messages. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
