package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.optimiser.model.BatteryModel;

/** How the level may move in a window that is traded interval by interval, with every later bound still in reach. */
public final class FeasibleMoves {
    /** A range of changes in level. */
    public record Moves(double lowestMwh, double highestMwh) {}

    private final Window window;
    private final Bounds bounds;

    public FeasibleMoves(Window window) {
        this.window = window;
        bounds = new Bounds(window);
    }

    public Window window() {
        return window;
    }

    public double riseMwh(int step) {
        return bounds.highestMovesMwh[step];
    }

    public double fallMwh(int step) {
        return -bounds.lowestMovesMwh[step];
    }

    /** After the step, as is {@link #ceilingMwh}. */
    public double floorMwh(int step) {
        return bounds.safeFloorsMwh[step];
    }

    public double ceilingMwh(int step) {
        return bounds.safeCeilingsMwh[step];
    }

    public int[] dayEnds() {
        return bounds.dayEnds;
    }

    /** What each day may draw; infinite with no cycle limit. */
    public double[] budgetsMwh() {
        return bounds.budgetsMwh;
    }

    /** The safe net export of the first step that is nearest to the wanted one. A safe one is returned to the last bit. */
    public double nearestSafeMwh(Opening opening, double wantedMwh) {
        BatteryModel storage = window.storage();
        double noiseMwh = 1e-11 * storage.maxMwh();
        double wantedMoveMwh = storage.storedMwh(wantedMwh);
        Moves safe = first(opening, wantedMoveMwh);
        double moveMwh = ReachableLevels.clamped(wantedMoveMwh, safe.lowestMwh(), safe.highestMwh());
        return Math.abs(moveMwh - wantedMoveMwh) <= noiseMwh ? wantedMwh : storage.netExportMwh(moveMwh, noiseMwh);
    }

    /**
     * The first moves that are safe whatever the open curves clear at. Where the range must be cut, it keeps near the planned move.
     * The window must start from the expected battery.
     */
    public Moves first(Opening opening, double plannedMoveMwh) {
        double fullestMwh = opening.fullest().levelMwh();
        double maybeDrawnMwh =
                opening.emptiest().drawnTodayMwh() - opening.expected().drawnTodayMwh();
        double drawableMwh = Math.max(0, bounds.drawableMwh - maybeDrawnMwh - fullestMwh);
        double lowestMwh = Math.max(
                -Math.min(fallMwh(0), Math.max(0, bounds.spareDrawMwh - maybeDrawnMwh)),
                floorMwh(0) - opening.emptiest().levelMwh());
        double highestMwh = Math.min(riseMwh(0), Math.min(ceilingMwh(0) - fullestMwh, drawableMwh));
        if (lowestMwh > highestMwh) {
            // A bound is out of reach for some outcome. Any move between the two misses by no more than it must.
            double moveMwh = ReachableLevels.clamped(
                    ReachableLevels.clamped(plannedMoveMwh, highestMwh, lowestMwh),
                    -Math.min(fallMwh(0), Math.max(0, budgetsMwh()[0] - maybeDrawnMwh)),
                    riseMwh(0));
            return new Moves(moveMwh, moveMwh);
        }
        // The next curves are drawn before this one has cleared, so they cannot undo the spread of its outcomes.
        double widestMwh = opening.leadSteps() == 0 ? Double.POSITIVE_INFINITY : drawableMwh;
        double spreadMwh = fullestMwh - opening.emptiest().levelMwh();
        for (int step = 1; step <= Math.min(opening.leadSteps(), window.steps() - 1); step++) {
            widestMwh = Math.min(widestMwh, Math.max(0, ceilingMwh(step) - floorMwh(step) - spreadMwh));
        }
        if (highestMwh - lowestMwh <= widestMwh + 1e-11 * window.storage().maxMwh()) {
            return new Moves(lowestMwh, highestMwh);
        }
        double fromMwh = ReachableLevels.clamped(plannedMoveMwh - widestMwh / 2, lowestMwh, highestMwh - widestMwh);
        return new Moves(fromMwh, fromMwh + widestMwh);
    }
}
