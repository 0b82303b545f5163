package energy.lookahead.internal.optimiser.sizes;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.window.Layout;
import energy.lookahead.internal.optimiser.window.Offer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    private static final class Choices {
        final List<Integer> offers;
        final double[] soldMw;
        final @Nullable Choices before;

        Choices(List<Integer> offers, double[] soldMw, @Nullable Choices before) {
            this.offers = offers;
            this.soldMw = soldMw;
            this.before = before;
        }

        Choices again() {
            return new Choices(offers, soldMw, before);
        }
    }

    /** Neighbouring pieces, none of which lies above {@code bound}. A group of one piece has no halves. */
    private record Group(ConcaveValue bound, UpperEnvelope.Piece<Choices> first, List<Group> halves) {}

    private final Layout layout;
    private final Stages stages;
    private final BatteryModel storage;
    private final Effort effort;

    /** Every bound is wider by this, so that no range is a mere point. */
    private final double marginMwh;

    private final double tie;
    private final ConcaveHull hull = new ConcaveHull();
    private final ConcaveValue rest = new ConcaveValue();
    private ConcaveValue[] moves = new ConcaveValue[0];
    private ConcaveValue current = new ConcaveValue();
    private ConcaveValue spare = new ConcaveValue();

    private SizeSearch(Layout layout, Effort effort) {
        this.layout = layout;
        this.effort = effort;
        stages = layout.stages();
        storage = layout.window().storage();
        marginMwh = 1e-10 * storage.maxMwh();
        tie = 1e-8 * storage.maxMwh();
    }

    /**
     * The MW to sell of each offer. Null unless all come in steps and share their blocks, which are whole products; and null on a site,
     * with a cycle limit, with very many sizes, or when the effort runs out.
     */
    public static double @Nullable [] best(Layout layout, Effort effort) {
        List<Offer> offers = layout.window().offers();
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
        return layout.stages().hasBudgets() || !layout.window().hasEmptyMeter()
                ? null
                : new SizeSearch(layout, effort).search(byStart.values());
    }

    private double @Nullable [] search(Collection<List<Integer>> blocks) {
        List<Offer> offers = layout.window().offers();
        ConcaveValue start = new ConcaveValue();
        start.startAt(stages.initialMwh() - marginMwh, 0);
        start.extend(2 * marginMwh, 0);
        List<UpperEnvelope.Piece<Choices>> pieces =
                List.of(new UpperEnvelope.Piece<>(start, new Choices(List.of(), new double[0], null)));
        int step = 0;
        for (List<Integer> together : blocks) {
            int from = layout.productOf(offers.get(together.get(0)).from());
            pieces = unsold(pieces, step, from);
            step = layout.productOf(offers.get(together.get(0)).to());
            Block block = Block.of(layout, from, step, together, MOST_MIXES);
            if (block == null || effort.isSpent()) {
                return null;
            }
            pieces = through(pieces, block);
        }
        Choices best = unsold(pieces, step, stages.steps()).stream()
                .max(Comparator.comparingDouble(piece -> piece.curve().value))
                .map(UpperEnvelope.Piece::owner)
                .orElse(null);
        double[] soldMw = new double[offers.size()];
        for (Choices choices = best; choices != null; choices = choices.before) {
            for (int place = 0; place < choices.soldMw.length; place++) {
                soldMw[choices.offers.get(place)] = choices.soldMw[place];
            }
        }
        return best == null ? null : soldMw;
    }

    private List<UpperEnvelope.Piece<Choices>> unsold(List<UpperEnvelope.Piece<Choices>> pieces, int from, int to) {
        return from == to ? pieces : through(pieces, requireNonNull(Block.of(layout, from, to, List.of(), 1)));
    }

    private UpperEnvelope<Choices> envelope() {
        return new UpperEnvelope<>(marginMwh / 100, tie);
    }

    private List<UpperEnvelope.Piece<Choices>> through(List<UpperEnvelope.Piece<Choices>> pieces, Block block) {
        int steps = block.to() - block.from();
        if (moves.length < steps) {
            moves = Stream.generate(ConcaveValue::new).limit(steps).toArray(ConcaveValue[]::new);
        }
        UpperEnvelope<Choices> reached = envelope();
        // Values are counted from the best so far, so that a year's profit does not drown their last digits.
        double base =
                pieces.stream().mapToDouble(piece -> piece.curve().value).max().orElse(0);
        boolean kinks = IntStream.range(block.from(), block.to()).anyMatch(stages::hasKink);
        if (pieces.isEmpty()) {
            return pieces;
        }
        Group all = group(pieces);
        for (Block.Mix mix : block.mixes()) {
            Headroom kept = mix.kept();
            double floorMwh = kept.upMwh() == 0 ? Double.NEGATIVE_INFINITY : storage.floorMwh(kept) - marginMwh;
            double ceilingMwh = kept.downMwh() == 0 ? Double.POSITIVE_INFINITY : storage.ceilingMwh(kept) + marginMwh;
            rest.startAt(0, mix.value() - base);
            for (int step = block.from(); step < block.to(); step++) {
                ConcaveValue stepMoves = moves[step - block.from()];
                moves(step, kept, true, true, stepMoves);
                if (kinks) {
                    hull.cover(stepMoves).drainTo(stepMoves);
                }
            }
            List<UpperEnvelope.Piece<Choices>> hopeful = new ArrayList<>();
            forEachHopeful(
                    all,
                    curve -> straight(curve, block, floorMwh, ceilingMwh) && reached.isRaisedBy(current),
                    kinks
                            ? hopeful::add
                            : piece ->
                                    reached.raise(current, new Choices(block.offers(), mix.soldMw(), piece.owner())));
            for (UpperEnvelope.Piece<Choices> piece : aroundKinks(hopeful, block, kept, floorMwh, ceilingMwh)) {
                if (reached.isRaisedBy(piece.curve())) {
                    reached.raise(piece.curve(), new Choices(block.offers(), mix.soldMw(), piece.owner()));
                }
            }
        }
        return reached.pieces();
    }

    private Group group(List<UpperEnvelope.Piece<Choices>> pieces) {
        if (pieces.size() == 1) {
            return new Group(pieces.get(0).curve(), pieces.get(0), List.of());
        }
        Group lower = group(pieces.subList(0, pieces.size() / 2));
        Group upper = group(pieces.subList(pieces.size() / 2, pieces.size()));
        return new Group(
                hull.cover(lower.bound).cover(upper.bound).drainTo(new ConcaveValue()),
                pieces.get(0),
                List.of(lower, upper));
    }

    /** Most mixes raise the envelope from none of the pieces, or from a few. One test of a group's bound rules out all its pieces. */
    private static void forEachHopeful(
            Group group, Predicate<ConcaveValue> raises, Consumer<UpperEnvelope.Piece<Choices>> action) {
        if (!raises.test(group.bound)) {
            return;
        }
        if (group.halves.isEmpty()) {
            action.accept(group.first);
        }
        for (Group half : group.halves) {
            forEachHopeful(half, raises, action);
        }
    }

    /** Leaves the curve after the block in {@link #current}, if the block can be got through. */
    private boolean straight(ConcaveValue curve, Block block, double floorMwh, double ceilingMwh) {
        boolean reached = current.follow(curve, rest, floorMwh, ceilingMwh);
        for (int step = block.from(); reached && step < block.to(); step++) {
            ConcaveValue before = current;
            current = spare;
            spare = before;
            reached = follow(current, before, moves[step - block.from()], step, floorMwh, ceilingMwh);
        }
        return reached;
    }

    private boolean follow(
            ConcaveValue after,
            ConcaveValue before,
            ConcaveValue stepMoves,
            int step,
            double floorMwh,
            double ceilingMwh) {
        effort.spend(1);
        return after.follow(
                before,
                stepMoves,
                Math.max(floorMwh, stages.floorsMwh()[step] - marginMwh),
                Math.min(ceilingMwh, stages.ceilingsMwh()[step] + marginMwh));
    }

    /** Where it would pay to charge and discharge at once, each curve goes both ways, and the better counts. */
    private List<UpperEnvelope.Piece<Choices>> aroundKinks(
            List<UpperEnvelope.Piece<Choices>> before, Block block, Headroom kept, double floorMwh, double ceilingMwh) {
        List<UpperEnvelope.Piece<Choices>> pieces = new ArrayList<>();
        for (UpperEnvelope.Piece<Choices> piece : before) {
            ConcaveValue curve = new ConcaveValue();
            if (curve.follow(piece.curve(), rest, floorMwh, ceilingMwh)) {
                pieces.add(new UpperEnvelope.Piece<>(curve, piece.owner()));
            }
        }
        for (int step = block.from(); step < block.to() && !pieces.isEmpty(); step++) {
            UpperEnvelope<Choices> reached = envelope();
            boolean kink = stages.hasKink(step);
            for (int way = 0; way < (kink ? 2 : 1); way++) {
                moves(step, kept, way == 0, !kink || way == 1, moves[0]);
                for (UpperEnvelope.Piece<Choices> piece : pieces) {
                    if (follow(current, piece.curve(), moves[0], step, floorMwh, ceilingMwh)
                            && reached.isRaisedBy(current)) {
                        effort.spend(pieces.size());
                        reached.raise(current, piece.owner().again());
                    }
                }
            }
            pieces = reached.pieces();
        }
        return pieces;
    }

    /** The value of each move that a step has left beside these reserves. */
    private void moves(int step, Headroom kept, boolean falling, boolean rising, ConcaveValue into) {
        double lowestMwh = stages.movesMwh()[stages.first()[step]];
        double highestMwh = stages.movesMwh()[stages.last(step)];
        if (step < layout.products()) {
            int count = layout.start(step + 1) - layout.start(step);
            double hours = layout.window().hours();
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
