package examples.java;

import energy.lookahead.api.BatteryWindow;
import energy.lookahead.api.Dispatch;
import energy.lookahead.api.Lookahead;
import energy.lookahead.api.Summary;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** Solves one window, and runs the scenario that it is given. */
public final class UseApi {
    private UseApi() {}

    public static void main(String[] arguments) {
        Dispatch plan = new BatteryWindow(2, 1, 1).chargeEfficiency(0.9).solve(Duration.ofHours(1), 20, 10, 80, 60);
        System.out.println(plan.profit() + " from exports of " + Arrays.toString(plan.exportMwh()));

        for (Summary summary : Lookahead.run(Path.of(arguments[0]))) {
            System.out.println(summary.battery() + " earns " + summary.profit());
        }
    }
}
