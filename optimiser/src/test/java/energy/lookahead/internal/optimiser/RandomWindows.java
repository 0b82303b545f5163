package energy.lookahead.internal.optimiser;

import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.CycleLimit;
import energy.lookahead.internal.optimiser.model.WindowEnd;
import energy.lookahead.internal.optimiser.window.Window;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded windows that lean toward the awkward: negative prices, ties, bounds, and batteries from 1 kWh to 1 GWh. */
final class RandomWindows {
    private final SplittableRandom random;

    RandomWindows(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Starts within its bounds and can reach its end. */
    Window reachable(int longest) {
        BatteryModel storage = storage();
        double[] prices = prices(1 + random.nextInt(longest));
        double initial = level(storage);
        double lowest = storage.minMwh();
        double highest = storage.maxMwh();
        if (random.nextInt(3) == 0) {
            double wanted = Math.max(
                    initial - prices.length * storage.fallMwh(),
                    Math.min(initial + prices.length * storage.riseMwh(), level(storage)));
            double slack = pick(0, 0.2) * highest;
            lowest = Math.max(lowest, wanted - slack);
            highest = Math.min(highest, wanted + slack);
        }
        WindowEnd end = new WindowEnd(lowest, highest, pick(0, 0, 0, 40, -5), level(storage), pick(0, 0, 0, 15));
        return new Window(prices, tariff(), storage, initial, end, null);
    }

    /** May start outside its bounds, and be told to end where it cannot. */
    Window strained(int longest) {
        BatteryModel storage = storage();
        double wanted = level(storage);
        WindowEnd end = random.nextBoolean()
                ? WindowEnd.within(wanted, wanted)
                : WindowEnd.within(storage.minMwh(), storage.maxMwh());
        return new Window(
                prices(1 + random.nextInt(longest)),
                tariff(),
                storage,
                storage.maxMwh() * pick(0, 1.05, random.nextDouble()),
                end,
                null);
    }

    /** The same with a cycle limit: days of about {@code day} steps, the first one partly gone and its budget partly spent. */
    Window limited(Window window, int day) {
        IntStream.Builder ends = IntStream.builder();
        for (int end = 1 + random.nextInt(day); end < window.steps(); end += day + (int) pick(0, 0, -1, 1)) {
            ends.add(end);
        }
        int[] dayEnds = ends.add(window.steps()).build().toArray();
        BatteryModel storage = window.storage();
        double budget = Math.min(storage.maxMwh() - storage.minMwh(), day * storage.fallMwh() / 3)
                * pick(0.5, 1, 1, 2, random.nextDouble(0.05, 2));
        double[] budgets = new double[dayEnds.length];
        Arrays.fill(budgets, budget);
        budgets[0] *= pick(1, 0, random.nextDouble());
        double endCeiling = random.nextInt(4) == 0
                ? Math.max(window.end().lowestMwh(), level(storage)) + budgets[budgets.length - 1]
                : Double.POSITIVE_INFINITY;
        return new Window(
                window.prices(),
                window.tariff(),
                storage,
                window.initialMwh(),
                window.end(),
                new CycleLimit(dayEnds, budgets, endCeiling));
    }

    private BatteryModel storage() {
        double capacity = Math.pow(10, pick(-3, 0, 1, 3, random.nextDouble(-3, 3)));
        double hours = pick(1, 1, 0.25, 1 / 12.0);
        double charge = capacity * pick(1, 0.5, 0.25, random.nextDouble(0.04, 3));
        double discharge = random.nextBoolean() ? charge : capacity * random.nextDouble(0.04, 3);
        return new BatteryModel(
                capacity * pick(0, 0, 0.1),
                capacity * pick(1, 1, 0.9),
                charge * hours,
                discharge * hours,
                pick(1, 0.9, random.nextDouble(0.4, 1)),
                pick(1, 0.9, random.nextDouble(0.4, 1)),
                pick(0, 0, 4));
    }

    private Tariff tariff() {
        return List.of(Tariff.SPOT, Tariff.SPOT, Tariff.PAPER, new Tariff(1, -3, 1, -1))
                .get(random.nextInt(4));
    }

    private double[] prices(int steps) {
        double mean = pick(60, 20, 20, -10);
        boolean ties = random.nextInt(3) == 0;
        return DoubleStream.generate(() -> mean + 35 * random.nextGaussian() + (random.nextInt(100) == 0 ? 5000 : 0))
                .map(price -> ties ? 30 * Math.rint(price / 30) : price)
                .limit(steps)
                .toArray();
    }

    private double level(BatteryModel storage) {
        return pick(storage.minMwh(), storage.maxMwh(), random.nextDouble(storage.minMwh(), storage.maxMwh()));
    }

    private double pick(double... options) {
        return options[random.nextInt(options.length)];
    }
}
