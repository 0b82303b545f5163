package energy.lookahead.internal.optimiser.budgets;

import energy.lookahead.internal.optimiser.model.Effort;
import energy.lookahead.internal.optimiser.model.Stages;
import java.util.Arrays;

/**
 * Brings the best {@link Flow} without budgets within them, day by day, by successive shortest paths. A path draws less
 * in one step and makes up for it in another that the level's bounds leave connected: by charging less, which ends the
 * path, or by drawing more on another day, from which it goes on unless that day has room. The flow stays the best one
 * for the days done so far, and each day's price is what one more MWh of its budget would earn.
 */
final class Rationing {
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

    Rationing(Flow flow, Effort effort) {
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
            lookAhead(node, lastDay);
            lookBack(node, firstDay);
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

    /** Energy that is spared on {@code day} stays in store until a later step. */
    private void lookAhead(int day, int lastDay) {
        double start = distances[day] - dayPrices[day];
        double cost = INFINITY;
        int spared = 0;
        int step = stages.dayStart(day);
        for (int end = stages.dayEnds()[day]; step < end; step++) {
            if (start + flow.spareCosts[step] <= cost) {
                cost = start + flow.spareCosts[step];
                spared = step;
            }
            reach(market, cost - flow.dropGains[step], day, spared, step);
            cost = flow.canRise(step) ? cost : INFINITY;
        }
        for (int other = day + 1; other <= lastDay && cost < INFINITY; other++) {
            highestSeen = Math.max(highestSeen, other);
            for (int end = stages.dayEnds()[other]; step < end && cost < INFINITY; step++) {
                reachFromAfar(other, cost, day, spared, step);
                cost = flow.canRise(step) ? cost : INFINITY;
            }
        }
        effort.spend(step - stages.dayStart(day));
    }

    /** Energy that is spared on {@code day} need not be in store since an earlier step. */
    private void lookBack(int day, int firstDay) {
        double start = distances[day] - dayPrices[day];
        double cost = INFINITY;
        int spared = 0;
        int step = stages.dayEnds()[day] - 1;
        for (int end = stages.dayStart(day); step >= end; step--) {
            cost = flow.canFall(step) ? cost : INFINITY;
            reach(market, cost - flow.dropGains[step], day, spared, step);
            if (start + flow.spareCosts[step] <= cost) {
                cost = start + flow.spareCosts[step];
                spared = step;
            }
        }
        for (int other = day - 1; other >= firstDay && cost < INFINITY; other--) {
            lowestSeen = Math.min(lowestSeen, other);
            for (int end = stages.dayStart(other); step >= end && cost < INFINITY; step--) {
                cost = flow.canFall(step) ? cost : INFINITY;
                reachFromAfar(other, cost, day, spared, step);
            }
        }
        effort.spend(stages.dayEnds()[day] - step);
    }

    private void reachFromAfar(int other, double cost, int day, int spared, int step) {
        reach(market, cost - flow.dropGains[step], day, spared, step);
        if (!settled[other]) {
            reach(other, cost - flow.drawGains[step] + dayPrices[other], day, spared, step);
        }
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
