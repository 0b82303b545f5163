package energy.lookahead.internal.optimiser.window;

/** What a plan can be judged by. A plan is the net export of each interval, in MWh at the grid side. */
public interface Problem {
    int steps();

    /** What the solvers maximise. */
    double objective(double[] netExportMwh);

    /** Whether a plan keeps every constraint, to within rounding. */
    boolean admits(double[] netExportMwh);
}
