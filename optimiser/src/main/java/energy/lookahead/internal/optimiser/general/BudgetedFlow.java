package energy.lookahead.internal.optimiser.general;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import java.util.Arrays;

/**
 * Brings the best {@link Flow} without budgets within them, day by day, by successive shortest paths. A path draws less
 * in one step and makes up for it in another that the level's bounds leave connected: by charging less, which ends the
 * path, or by drawing more on another day, from which it goes on unless that day has room. The flow stays the best one
 * for the days done so far, and each day's price is what one more MWh of its budget would earn.
 */
final class BudgetedFlow {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final Flow flow;
    final double[] dayPrices;

    private final Stages stages;
    private final Effort effort;

    // Dijkstra's search over the days. The node after the last day is the market, where a path ends by charging less.
    private final int market;
    private final double[] distances;
    private final boolean[] settled;
    private final int[] previous;
    private final int[] sparedSteps;
    private final int[] loweredSteps;
    private int lowestSeen;
    private int highestSeen;

    /** By step, how many hops of the path raise the level after it, less those that lower it. */
    private final int[] crossings;

    private boolean best = true;

    BudgetedFlow(Flow flow, Effort effort) {
        this.flow = flow;
        this.effort = effort;
        stages = flow.stages;
        market = stages.days();
        dayPrices = new double[market];
        distances = new double[market + 1];
        Arrays.fill(distances, INFINITY);
        settled = new boolean[market];
        previous = new int[market + 1];
        sparedSteps = new int[market + 1];
        loweredSteps = new int[market + 1];
        crossings = new int[stages.steps()];
    }

    /** False once the effort ran out: from then on it looked for paths close by first, so the flow is only feasible. */
    boolean isBest() {
        return best;
    }

    /** Returns whether the budgets can be kept. */
    boolean run() {
        for (int day = 0; day < market; day++) {
            while (-roomMwh(day) > stages.roundingMwh()) {
                best &= !effort.isSpent();
                if (!(!best && relieve(day, day, Math.min(market - 1, day + 1))) && !relieve(day, 0, market - 1)) {
                    return false;
                }
            }
        }
        return true;
    }

    private double roomMwh(int day) {
        return stages.budgetsMwh()[day] - flow.drawnMwh[day];
    }

    /** Sends what it can along the shortest path from {@code day} that stays within the given days, if there is one. */
    private boolean relieve(int day, int firstDay, int lastDay) {
        distances[day] = 0;
        lowestSeen = highestSeen = day;
        int node = day;
        // A later day's budget does not count yet.
        while (node <= day && (node == day || roomMwh(node) <= stages.roundingMwh())) {
            settled[node] = true;
            spareOn(node, firstDay, lastDay);
            node = nearest();
        }
        double distance = distances[node];
        if (distance < INFINITY) {
            send(day, node);
        }
        for (int seen = lowestSeen; seen <= highestSeen; seen++) {
            if (settled[seen] && distance < INFINITY) {
                dayPrices[seen] += Math.max(0, distance - distances[seen]);
            }
            settled[seen] = false;
            distances[seen] = INFINITY;
        }
        distances[market] = INFINITY;
        return distance < INFINITY;
    }

    private int nearest() {
        int nearest = market;
        for (int day = highestSeen; day >= lowestSeen; day--) {
            if (!settled[day] && distances[day] < distances[nearest]) {
                nearest = day;
            }
        }
        return nearest;
    }

    /** Offers the paths that start by drawing less on {@code day}. */
    private void spareOn(int day, int firstDay, int lastDay) {
        double[] spareCosts = flow.spareCosts;
        double[] dropGains = flow.dropGains;
        double start = distances[day] - dayPrices[day];
        // The best steps so far from which the level may be higher, or lower, all the way to this one.
        double cost = INFINITY;
        double gain = -INFINITY;
        int spared = 0;
        int dropped = 0;
        int end = stages.dayEnds()[day];
        for (int step = stages.dayStart(day); step < end; step = flow.nextEventful[step]) {
            if (spareCosts[step] < cost) {
                cost = spareCosts[step];
                spared = step;
                reach(market, start + cost - gain, day, spared, dropped);
            }
            if (dropGains[step] > gain) {
                gain = dropGains[step];
                dropped = step;
                reach(market, start + cost - gain, day, spared, dropped);
            }
            cost = flow.canRise(step) ? cost : INFINITY;
            gain = flow.canFall(step) ? gain : -INFINITY;
        }
        effort.spend(end - stages.dayStart(day));
        if (cost < INFINITY) {
            lookAhead(day, lastDay, start + cost, spared);
        }
        if (day > firstDay && flow.canFall(stages.dayStart(day) - 1)) {
            lookBack(day, firstDay, start);
        }
    }

    /** Energy that is spared on {@code day} stays in store until a later day. */
    private void lookAhead(int day, int lastDay, double cost, int spared) {
        int step = stages.dayEnds()[day];
        for (int other = day + 1; other <= lastDay && flow.canRise(step - 1); other++) {
            highestSeen = Math.max(highestSeen, other);
            int from = step;
            for (int end = stages.dayEnds()[other]; step < end && flow.canRise(step - 1); ) {
                step++;
            }
            reachWithin(other, from, step, cost, day, spared);
        }
    }

    /** Energy that is spared on {@code day} need not be in store since an earlier day. */
    private void lookBack(int day, int firstDay, double start) {
        int step = stages.dayStart(day);
        int spared = step;
        for (int later = flow.nextEventful[step];
                later < stages.dayEnds()[day] && flow.canFall(later - 1);
                later = flow.nextEventful[later]) {
            spared = flow.spareCosts[later] < flow.spareCosts[spared] ? later : spared;
        }
        double cost = start + flow.spareCosts[spared];
        for (int other = day - 1; other >= firstDay && cost < INFINITY && flow.canFall(step - 1); other--) {
            lowestSeen = Math.min(lowestSeen, other);
            int to = step;
            for (int end = stages.dayStart(other); step > end && flow.canFall(step - 1); ) {
                step--;
            }
            reachWithin(other, step, to, cost, day, spared);
        }
    }

    /** Makes up for the spared energy in the best of these steps of another day. */
    private void reachWithin(int other, int from, int to, double cost, int day, int spared) {
        int dropped = highest(flow.dropGains, from, to);
        reach(market, cost - flow.dropGains[dropped], day, spared, dropped);
        if (!settled[other]) {
            int drawn = highest(flow.drawGains, from, to);
            reach(other, cost - flow.drawGains[drawn] + dayPrices[other], day, spared, drawn);
        }
        effort.spend(to - from);
    }

    private static int highest(double[] gains, int from, int to) {
        int best = from;
        double most = gains[from];
        for (int step = from + 1; step < to; step++) {
            if (gains[step] > most) {
                most = gains[step];
                best = step;
            }
        }
        return best;
    }

    private void reach(int node, double distance, int from, int spared, int lowered) {
        if (distance < distances[node]) {
            distances[node] = distance;
            previous[node] = from;
            sparedSteps[node] = spared;
            loweredSteps[node] = lowered;
        }
    }

    private void send(int day, int end) {
        double amountMwh = end < day ? Math.min(-roomMwh(day), roomMwh(end)) : -roomMwh(day);
        int from = Integer.MAX_VALUE;
        int to = 0;
        for (int node = end; node != day; node = previous[node]) {
            int spared = sparedSteps[node];
            int lowered = loweredSteps[node];
            amountMwh = Math.min(amountMwh, flow.roomMwh(flow.spared(spared)));
            amountMwh = Math.min(amountMwh, flow.filledMwh(flow.lowered(lowered, node != market)));
            for (int step = Math.min(spared, lowered); step < Math.max(spared, lowered); step++) {
                crossings[step] += spared < lowered ? 1 : -1;
            }
            from = Math.min(from, Math.min(spared, lowered));
            to = Math.max(to, Math.max(spared, lowered));
        }
        for (int step = from; step < to; step++) {
            double leftMwh = (crossings[step] > 0 ? stages.ceilingsMwh()[step] : stages.floorsMwh()[step])
                    - flow.levelsMwh[step];
            if (Math.abs(leftMwh) < amountMwh * Math.abs(crossings[step])) {
                amountMwh = leftMwh / crossings[step];
            }
        }
        for (int step = from; step < to; step++) {
            flow.levelsMwh[step] += crossings[step] * amountMwh;
            crossings[step] = 0;
        }
        shift(day, end, amountMwh);
        flow.drawnMwh[day] -= amountMwh;
        if (end != market) {
            flow.drawnMwh[end] += amountMwh;
        }
    }

    /** Two hops may meet in one step, so every segment is found before any is changed. */
    private void shift(int day, int node, double amountMwh) {
        if (node != day) {
            int raised = flow.spared(sparedSteps[node]);
            int lowered = flow.lowered(loweredSteps[node], node != market);
            shift(day, previous[node], amountMwh);
            flow.add(sparedSteps[node], raised, amountMwh);
            flow.add(loweredSteps[node], lowered, -amountMwh);
        }
    }
}
