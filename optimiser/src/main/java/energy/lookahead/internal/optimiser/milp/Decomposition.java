package energy.lookahead.internal.optimiser.milp;

import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Offer;
import energy.lookahead.internal.optimiser.window.Solution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Solves a long window in parts, which only the level at midnight joins. A rolling pass gives a plan, and a price for the level
 * at each cut. With its levels free at those prices, no part can earn more than its own bound, and the prices cancel in the sum.
 * So where every part is as good as its bound, the plan is the best. A part that is not is solved again with its neighbours.
 */
final class Decomposition {
    private static final int DAYS_A_PART = 2;
    private static final int MOST_DAYS_AHEAD = 7;

    /** Larger models take OR-Tools minutes. */
    private static final int MOST_STEPS = 3_200;

    /** With steps in size most cuts leave a gap, which is not worth more than a few seconds. */
    private static final long MOST_MENDING = 40_000_000;

    /** Of the money that a part turns over. OR-Tools is not more exact. */
    private static final double TOLERANCE = 1e-8;

    /**
     * Steps from one cut to another, and how much more than the plan they could earn.
     *
     * @param startStrains whether they would earn that from another level at their start; likewise {@code endStrains}
     */
    private record Piece(int from, int to, double gap, boolean startStrains, boolean endStrains) {}

    private final Layout layout;
    private final Stages stages;
    private Effort effort;
    private boolean mending;
    private final double[] levelsMwh;
    private final double[] levelPrices;
    private final NavigableMap<Integer, Double> soldMw = new TreeMap<>();

    Decomposition(Layout layout, Effort effort) {
        this.layout = layout;
        this.effort = effort;
        stages = layout.stages();
        levelsMwh = new double[stages.steps() + 1];
        levelsMwh[0] = stages.initialMwh();
        levelPrices = new double[stages.steps() + 1];
    }

    Solution solve() {
        List<Piece> pieces = rolling();
        mending = true;
        effort = layout.window().offers().stream().anyMatch(offer -> offer.stepMw() > 0)
                ? effort.part(MOST_MENDING)
                : effort;
        for (int before = Integer.MAX_VALUE; pieces.size() < before; ) {
            before = pieces.size();
            pieces = mended(pieces);
        }
        return MilpSolver.solution(
                layout,
                levelsMwh,
                soldMw,
                pieces.stream().mapToDouble(Piece::gap).sum());
    }

    /** The steps at which the window can be cut, about a day apart, and its two ends. */
    private int[] cuts() {
        boolean[] spanned = new boolean[layout.products()];
        for (Offer offer : layout.window().offers()) {
            Arrays.fill(spanned, layout.productOf(offer.from()) + 1, layout.productOf(offer.to() - 1) + 1, true);
        }
        IntStream.Builder cuts = IntStream.builder().add(0);
        int previous = 0;
        for (int step = 1; step < layout.products(); step++) {
            boolean due = stages.hasBudgets()
                    ? Arrays.binarySearch(stages.dayEnds(), step) >= 0
                    : (layout.start(step) - layout.start(previous))
                                    * layout.window().hours()
                            >= 23;
            if (due && !spanned[step]) {
                cuts.add(step);
                previous = step;
            }
        }
        return cuts.add(stages.steps()).build().toArray();
    }

    /** A slow battery must look further to know what its level is worth. */
    private int daysAhead() {
        BatteryModel storage = layout.window().storage();
        double hoursToFill = (storage.maxMwh() - storage.minMwh())
                / Math.max(storage.riseMwh(), storage.fallMwh())
                * layout.window().hours();
        return (int) Math.max(1, Math.min(MOST_DAYS_AHEAD, Math.ceil(hoursToFill / 6)));
    }

    private List<Piece> rolling() {
        int[] cuts = cuts();
        int last = cuts.length - 1;
        List<Piece> pieces = new ArrayList<>();
        for (int cut = 0; cut < last; ) {
            int ahead = Math.min(last, cut + DAYS_A_PART + daysAhead());
            int next = ahead == last ? last : cut + DAYS_A_PART;
            int end = cuts[ahead];
            Part part = new Part(
                    cuts[cut],
                    end,
                    Part.Edge.at(levelsMwh[cuts[cut]]),
                    ahead == last
                            ? Part.Edge.at(0)
                            : new Part.Edge(layout.safeFloorMwh(end - 1), layout.safeCeilingMwh(end - 1), 0));
            Part.Solved solved = solved(part);
            if (next < last) {
                levelPrices[cuts[next]] = solved.levelPrices()[cuts[next] - cuts[cut]];
            }
            pieces.add(adopt(cuts[cut], cuts[next], solved));
            cut = next;
        }
        return pieces;
    }

    /** Joins each piece that has a gap with its neighbours at the ends that strain, while the effort lasts and the models stay small. */
    private List<Piece> mended(List<Piece> pieces) {
        List<Piece> mended = new ArrayList<>();
        Deque<Piece> rest = new ArrayDeque<>(pieces);
        while (!rest.isEmpty()) {
            Piece piece = rest.removeFirst();
            // If neither end strains, the gap is that of a search that was cut short.
            boolean back = !mended.isEmpty() && (piece.startStrains() || !piece.endStrains());
            boolean ahead = !rest.isEmpty() && (piece.endStrains() || !piece.startStrains());
            int from = back ? mended.get(mended.size() - 1).from() : piece.from();
            int to = ahead ? rest.getFirst().to() : piece.to();
            if (piece.gap() == 0 || !(back || ahead) || to - from > MOST_STEPS || effort.isSpent()) {
                mended.add(piece);
                continue;
            }
            if (back) {
                mended.remove(mended.size() - 1);
            }
            if (ahead) {
                rest.removeFirst();
            }
            Part part = new Part(from, to, Part.Edge.at(levelsMwh[from]), Part.Edge.at(levelsMwh[to]));
            mended.add(adopt(from, to, solved(part)));
        }
        return mended;
    }

    /** Takes a solution that starts at {@code from} into the plan, up to {@code to}, and holds it against its bound. */
    private Piece adopt(int from, int to, Part.Solved solved) {
        System.arraycopy(solved.levelsMwh(), 1, levelsMwh, from + 1, to - from);
        double value = levelPrices[to] * levelsMwh[to] - levelPrices[from] * levelsMwh[from];
        double turnover = 1;
        for (int step = from; step < to; step++) {
            double meterValue = solved.meterValues()[step - from];
            value += meterValue - stages.cost(step, levelsMwh[step + 1] - levelsMwh[step]);
            turnover += Math.abs(meterValue) + Math.abs(stages.cost(step, Double.POSITIVE_INFINITY));
        }
        int end = layout.start(Math.min(to, layout.products()));
        for (Map.Entry<Integer, Double> sale : solved.soldMw().entrySet()) {
            Offer offer = layout.window().offers().get(sale.getKey());
            if (offer.from() < end) {
                soldMw.put(sale.getKey(), sale.getValue());
                value += offer.valuePerMw() * sale.getValue();
                turnover += offer.valuePerMw() * sale.getValue();
            }
        }
        boolean whole = from == 0 && to == stages.steps();
        Part.Solved free = whole ? solved : solved(new Part(from, to, free(from), free(to)));
        double gap = free.bound() - value;
        return new Piece(
                from,
                to,
                gap > TOLERANCE * turnover ? gap : 0,
                strains(from, free.levelsMwh()[0]),
                strains(to, free.levelsMwh()[to - from]));
    }

    private boolean strains(int cut, double wantedMwh) {
        return Math.abs(wantedMwh - levelsMwh[cut]) > TOLERANCE * stages.scaleMwh();
    }

    /** Mending is bounded as a whole, so it can afford to be thorough with each part. So can a window of one part. */
    private Part.Solved solved(Part part) {
        return MilpSolver.solve(layout, part, mending || part.to() - part.from() == stages.steps(), effort);
    }

    private Part.Edge free(int cut) {
        return cut == 0 || cut == stages.steps()
                ? Part.Edge.at(levelsMwh[cut])
                : new Part.Edge(layout.safeFloorMwh(cut - 1), layout.safeCeilingMwh(cut - 1), levelPrices[cut]);
    }
}
