package examples.java;

import energy.lookahead.api.BatteryWindow;
import energy.lookahead.api.Dispatch;
import energy.lookahead.api.Lookahead;
import energy.lookahead.api.Scenario;
import energy.lookahead.api.Stepper;
import energy.lookahead.api.Summary;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;

/** Solves one window, runs the scenario that it is given, and drives one of its own step by step. */
public final class UseApi {
    private UseApi() {}

    public static void main(String[] arguments) {
        Dispatch plan = new BatteryWindow(2, 1, 1).chargeEfficiency(0.9).solve(Duration.ofHours(1), 20, 10, 80, 60);
        System.out.println(plan.profit() + " from exports of " + Arrays.toString(plan.exportMwh()));

        for (Summary summary : Lookahead.run(Path.of(arguments[0]))) {
            System.out.println(summary.battery() + " earns " + summary.profit());
        }

        Scenario own = Scenario.create()
                .series("prices", Instant.parse("2024-03-01T00:00:00Z"), Duration.ofHours(1), 5, 80, 30, 120)
                .set("batteries.power_mw", 1)
                .set("batteries.capacity_mwh", 1);
        try (Stepper run = Lookahead.step(own)) {
            for (double mw : new double[] {-1, 1, 0, 0}) {
                run.commit(mw);
            }
            Summary summary = run.finish(row -> System.out.println(row.start() + " " + row.socMwh() + " MWh"));
            System.out.println("in steps: " + summary.profit());
        }
    }
}
