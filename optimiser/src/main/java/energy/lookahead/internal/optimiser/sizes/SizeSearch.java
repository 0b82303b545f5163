package energy.lookahead.internal.optimiser.sizes;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.trading.Layout;
import energy.lookahead.internal.optimiser.trading.Offer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The best sizes of reserves that come in steps, over any number of days, where a MILP's search would never end. Only the level
 * joins one block to the next. So a forward pass tries every mix in each block, and keeps the best way to reach each level.
 */
public final class SizeSearch {
    /** With more mixes in a block, steps hardly matter, and OR-Tools gets close sooner. */
    private static final int MOST_MIXES = 3_000;

    /** The mixes that were chosen, from the latest block back. */
    private static final class Course {
        final List<Integer> offers;
        final double[] soldMw;
        final @Nullable Course before;

        Course(List<Integer> offers, double[] soldMw, @Nullable Course before) {
            this.offers = offers;
            this.soldMw = soldMw;
            this.before = before;
        }

        Course again() {
            return new Course(offers, soldMw, before);
        }
    }

    private final Layout layout;
    private final Stages stages;
    private final BatteryModel storage;
    private final Effort effort;

    /** Every bound is wider by this, so that no range is a mere point. */
    private final double marginMwh;

    private final double tie;
    private final Hill rest = new Hill();
    private Hill[] moves = new Hill[0];
    private Hill current = new Hill();
    private Hill spare = new Hill();

    private SizeSearch(Layout layout, Effort effort) {
        this.layout = layout;
        this.effort = effort;
        stages = layout.stages();
        storage = layout.problem().window().storage();
        marginMwh = 1e-10 * storage.maxMwh();
        tie = 1e-8 * storage.maxMwh();
    }

    /**
     * The MW to sell of each offer. Null unless all come in steps and share their blocks, which are whole products; and null with a
     * cycle limit, with very many sizes, or when the effort runs out.
     */
    public static double @Nullable [] best(Layout layout, Effort effort) {
        List<Offer> offers = layout.problem().offers();
        SortedMap<Integer, List<Integer>> byStart = new TreeMap<>();
        for (int i = 0; i < offers.size(); i++) {
            if (offers.get(i).valuePerMw() > 0) {
                byStart.computeIfAbsent(offers.get(i).from(), from -> new ArrayList<>())
                        .add(i);
            }
        }
        int end = 0;
        for (List<Integer> together : byStart.values()) {
            Offer first = offers.get(together.get(0));
            if (first.from() < end
                    || !together.stream()
                            .map(offers::get)
                            .allMatch(offer -> offer.stepMw() > 0 && offer.to() == first.to())
                    || layout.start(layout.productOf(first.from())) != first.from()
                    || layout.start(layout.productOf(first.to())) != first.to()) {
                return null;
            }
            end = first.to();
        }
        return layout.stages().hasBudgets() ? null : new SizeSearch(layout, effort).search(byStart.values());
    }

    private double @Nullable [] search(Collection<List<Integer>> blocks) {
        List<Offer> offers = layout.problem().offers();
        Hill start = new Hill();
        start.startAt(stages.initialMwh() - marginMwh, 0);
        start.extend(2 * marginMwh, 0);
        List<Skyline.Peak<Course>> peaks =
                List.of(new Skyline.Peak<>(start, new Course(List.of(), new double[0], null)));
        int step = 0;
        for (List<Integer> together : blocks) {
            int from = layout.productOf(offers.get(together.get(0)).from());
            peaks = unsold(peaks, step, from);
            step = layout.productOf(offers.get(together.get(0)).to());
            Block block = Block.of(layout, from, step, together, MOST_MIXES);
            if (block == null || effort.isSpent()) {
                return null;
            }
            peaks = through(peaks, block);
        }
        Course best = unsold(peaks, step, stages.steps()).stream()
                .max(Comparator.comparingDouble(peak -> peak.hill().value))
                .map(Skyline.Peak::owner)
                .orElse(null);
        double[] soldMw = new double[offers.size()];
        for (Course course = best; course != null; course = course.before) {
            for (int place = 0; place < course.soldMw.length; place++) {
                soldMw[course.offers.get(place)] = course.soldMw[place];
            }
        }
        return best == null ? null : soldMw;
    }

    private List<Skyline.Peak<Course>> unsold(List<Skyline.Peak<Course>> peaks, int from, int to) {
        return from == to ? peaks : through(peaks, requireNonNull(Block.of(layout, from, to, List.of(), 1)));
    }

    private Skyline<Course> skyline() {
        return new Skyline<>(marginMwh / 100, tie);
    }

    private List<Skyline.Peak<Course>> through(List<Skyline.Peak<Course>> peaks, Block block) {
        int steps = block.to() - block.from();
        if (moves.length < steps) {
            moves = Stream.generate(Hill::new).limit(steps).toArray(Hill[]::new);
        }
        Skyline<Course> reached = skyline();
        // Values are counted from the best so far, so that a year's profit does not drown their last digits.
        double base =
                peaks.stream().mapToDouble(peak -> peak.hill().value).max().orElse(0);
        boolean kinks = IntStream.range(block.from(), block.to()).anyMatch(stages::hasKink);
        for (Block.Mix mix : block.mixes()) {
            Headroom kept = mix.kept();
            double floorMwh = kept.upMwh() == 0 ? Double.NEGATIVE_INFINITY : storage.floorMwh(kept) - marginMwh;
            double ceilingMwh = kept.downMwh() == 0 ? Double.POSITIVE_INFINITY : storage.ceilingMwh(kept) + marginMwh;
            rest.startAt(0, mix.value() - base);
            if (kinks) {
                for (Skyline.Peak<Course> peak : aroundKinks(peaks, block, kept, floorMwh, ceilingMwh)) {
                    offer(reached, peak.hill(), block, mix, peak.owner());
                }
                continue;
            }
            for (int step = block.from(); step < block.to(); step++) {
                moves(step, kept, true, true, moves[step - block.from()]);
            }
            for (Skyline.Peak<Course> peak : peaks) {
                if (straight(peak.hill(), block, floorMwh, ceilingMwh)) {
                    offer(reached, current, block, mix, peak.owner());
                }
            }
        }
        return reached.peaks();
    }

    private static void offer(Skyline<Course> reached, Hill hill, Block block, Block.Mix mix, Course before) {
        if (reached.isRaisedBy(hill)) {
            reached.raise(hill, new Course(block.offers(), mix.soldMw(), before));
        }
    }

    /** Leaves the hill after the block in {@link #current}, if the block can be got through. */
    private boolean straight(Hill hill, Block block, double floorMwh, double ceilingMwh) {
        boolean reached = current.follow(hill, rest, floorMwh, ceilingMwh);
        for (int step = block.from(); reached && step < block.to(); step++) {
            Hill before = current;
            current = spare;
            spare = before;
            reached = follow(current, before, moves[step - block.from()], step, floorMwh, ceilingMwh);
        }
        return reached;
    }

    private boolean follow(Hill after, Hill before, Hill stepMoves, int step, double floorMwh, double ceilingMwh) {
        effort.spend(1);
        return after.follow(
                before,
                stepMoves,
                Math.max(floorMwh, stages.floorsMwh()[step] - marginMwh),
                Math.min(ceilingMwh, stages.ceilingsMwh()[step] + marginMwh));
    }

    /** Where it would pay to charge and discharge at once, each hill goes both ways, and the better counts. */
    private List<Skyline.Peak<Course>> aroundKinks(
            List<Skyline.Peak<Course>> before, Block block, Headroom kept, double floorMwh, double ceilingMwh) {
        List<Skyline.Peak<Course>> peaks = new ArrayList<>();
        for (Skyline.Peak<Course> peak : before) {
            Hill hill = new Hill();
            if (hill.follow(peak.hill(), rest, floorMwh, ceilingMwh)) {
                peaks.add(new Skyline.Peak<>(hill, peak.owner()));
            }
        }
        for (int step = block.from(); step < block.to() && !peaks.isEmpty(); step++) {
            Skyline<Course> reached = skyline();
            boolean kink = stages.hasKink(step);
            for (int way = 0; way < (kink ? 2 : 1); way++) {
                moves(step, kept, way == 0, !kink || way == 1, moves[0]);
                for (Skyline.Peak<Course> peak : peaks) {
                    if (follow(current, peak.hill(), moves[0], step, floorMwh, ceilingMwh)
                            && reached.isRaisedBy(current)) {
                        effort.spend(peaks.size());
                        reached.raise(current, peak.owner().again());
                    }
                }
            }
            peaks = reached.peaks();
        }
        return peaks;
    }

    /** The value of each move that a step has left beside these reserves. */
    private void moves(int step, Headroom kept, boolean falling, boolean rising, Hill into) {
        double lowestMwh = stages.movesMwh()[stages.first()[step]];
        double highestMwh = stages.movesMwh()[stages.last(step)];
        if (step < layout.products()) {
            int count = layout.start(step + 1) - layout.start(step);
            double hours = layout.problem().intervalHours();
            lowestMwh = falling
                    ? Math.max(lowestMwh, -count * storage.exportMwh(kept, hours) / storage.dischargeEfficiency())
                    : 0;
            highestMwh = rising
                    ? Math.min(highestMwh, count * storage.importMwh(kept, hours) * storage.chargeEfficiency())
                    : 0;
        }
        into.startAt(lowestMwh, -stages.cost(step, lowestMwh));
        for (int segment = stages.first()[step]; segment < stages.last(step); segment++) {
            double lengthMwh = Math.min(highestMwh, stages.movesMwh()[segment + 1])
                    - Math.max(lowestMwh, stages.movesMwh()[segment]);
            if (lengthMwh > 0) {
                into.extend(lengthMwh, -stages.costs()[segment]);
            }
        }
    }
}
