package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.model.StagesBuilder;
import java.util.stream.IntStream;

/** A {@link TradingWindow} as the general problem, with a step for each product and one more for the worth of the end. */
public final class Layout {
    private final TradingWindow problem;
    private final Window window;
    private final BatteryModel storage;
    private final int[] ends;
    private final Bounds bounds;
    private final Stages stages;

    /**
     * What the sold reserves and a firm position leave for more reserves in one product.
     *
     * @param exportMwh over the whole product, as is {@code importMwh}
     * @param floorMwh NaN if the level is already past it, or a sold reserve cannot be held; so is {@code ceilingMwh}
     */
    public record Room(double hours, double exportMwh, double importMwh, double floorMwh, double ceilingMwh) {}

    public Layout(TradingWindow problem) {
        this.problem = problem;
        window = problem.window();
        storage = window.storage();
        ends = problem.productEnds();
        bounds = new Bounds(problem);
        StagesBuilder builder = new StagesBuilder(window.initialMwh(), ends.length + 1);
        for (int product = 0; product < ends.length; product++) {
            add(product, builder);
        }
        stages = builder.end(window.end(), bounds.keptMwh).build(bounds.dayEnds, bounds.budgetsMwh);
    }

    /** Below its position a step sells, and above it buys. So the fee is one more breakpoint. */
    private void add(int product, StagesBuilder builder) {
        double lowestMwh = bounds.lowestMovesMwh[product];
        double highestMwh = bounds.highestMovesMwh[product];
        if (product < bounds.firm) {
            builder.account(lowestMwh, lowestMwh, bounds.floorsMwh[product], bounds.ceilingsMwh[product]);
            return;
        }
        double price = 0;
        for (int interval = start(product); interval < ends[product]; interval++) {
            price += window.prices()[interval];
        }
        price /= count(product);
        double fee = problem.feePerMwh();
        double tradedMwh = fee == 0
                ? 0
                : count(product) * storage.storedMwh(problem.bound().positionMwh()[start(product)]);
        Tariff tariff = window.tariff();
        builder.step(lowestMwh, bounds.floorsMwh[product], bounds.ceilingsMwh[product])
                .upTo(Math.min(tradedMwh, 0), storage.dischargeGain(tariff, price - fee))
                .upTo(0, storage.dischargeGain(tariff, price + fee))
                .upTo(Math.min(tradedMwh, highestMwh), storage.chargeCost(tariff, price - fee))
                .upTo(highestMwh, storage.chargeCost(tariff, price + fee));
    }

    public TradingWindow problem() {
        return problem;
    }

    public Stages stages() {
        return stages;
    }

    public int products() {
        return ends.length;
    }

    /** The product's first interval; for one more than there are, the window's end. */
    public int start(int product) {
        return bounds.start(product);
    }

    public int productOf(int interval) {
        return bounds.productsBefore(interval);
    }

    private int count(int product) {
        return ends[product] - start(product);
    }

    /** The lowest level after a product from which all later bounds stay within reach. */
    public double safeFloorMwh(int product) {
        return bounds.safeFloorsMwh[product];
    }

    public double safeCeilingMwh(int product) {
        return bounds.safeCeilingsMwh[product];
    }

    public Room room(int product) {
        Headroom held = bounds.held[product];
        double firmMwh = product < bounds.firm ? problem.bound().positionMwh()[start(product)] : 0;
        double beforeMwh = product == 0 ? window.initialMwh() : bounds.pathMwh[product - 1];
        double lowMwh = Math.min(beforeMwh, bounds.pathMwh[product]);
        double highMwh = Math.max(beforeMwh, bounds.pathMwh[product]);
        double floorMwh = storage.floorMwh(held);
        double ceilingMwh = storage.ceilingMwh(held);
        boolean under = lowMwh < floorMwh - slackMwh();
        boolean over = highMwh > ceilingMwh + slackMwh();
        // Re-trading may yet bring the level to a sold reserve, and more the other way would then leave it no place.
        boolean unheld = (under && held.upMwh() > 0) || (over && held.downMwh() > 0);
        return new Room(
                count(product) * problem.intervalHours(),
                count(product) * Math.max(0, storage.exportMwh(held, problem.intervalHours()) - Math.max(0, firmMwh)),
                count(product) * Math.max(0, storage.importMwh(held, problem.intervalHours()) - Math.max(0, -firmMwh)),
                under || unheld ? Double.NaN : Math.min(floorMwh, lowMwh),
                over || unheld ? Double.NaN : Math.max(ceilingMwh, highMwh));
    }

    private double slackMwh() {
        return 1e-9 * storage.maxMwh();
    }

    /** A solution of {@link #stages} as a plan. A step that stays at its position or at a limit does so to the last bit. */
    public double[] netExportMwh(double[] movesMwh) {
        double[] netExportMwh = problem.bound().positionMwh().clone();
        double noiseMwh = 1e-12 * storage.maxMwh();
        for (int product = bounds.firm; product < ends.length; product++) {
            double moveMwh = movesMwh[product] / count(product);
            for (int interval = start(product); interval < ends[product]; interval++) {
                if (Math.abs(moveMwh - storage.storedMwh(netExportMwh[interval])) > noiseMwh) {
                    netExportMwh[interval] = storage.netExportMwh(moveMwh, noiseMwh);
                }
            }
        }
        return netExportMwh;
    }

    boolean admits(double[] netExportMwh) {
        double[] movesMwh = new double[ends.length + 1];
        double levelMwh = window.initialMwh();
        for (int product = 0; product < ends.length; product++) {
            double moveMwh = product < bounds.firm
                    ? bounds.lowestMovesMwh[product]
                    : count(product) * storage.storedMwh(netExportMwh[start(product)]);
            movesMwh[product] = moveMwh;
            levelMwh += moveMwh;
            if (moveMwh < bounds.lowestMovesMwh[product] - slackMwh()
                    || moveMwh > bounds.highestMovesMwh[product] + slackMwh()
                    || levelMwh < bounds.floorsMwh[product] - slackMwh()
                    || levelMwh > bounds.ceilingsMwh[product] + slackMwh()) {
                return false;
            }
        }
        movesMwh[ends.length] = -levelMwh;
        double[] drawnMwh = stages.drawnMwh(movesMwh);
        return IntStream.range(0, drawnMwh.length)
                .allMatch(day -> drawnMwh[day] <= bounds.budgetsMwh[day] + slackMwh());
    }
}
