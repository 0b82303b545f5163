package energy.lookahead.internal.optimiser.window;

import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.optimiser.model.BatteryModel;
import energy.lookahead.internal.optimiser.model.Stages;
import energy.lookahead.internal.optimiser.model.StagesBuilder;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;

/** A {@link Window} as the general problem, with a step for each product and one more for the worth of the end. */
public final class Layout {
    private final Window window;
    private final BatteryModel storage;
    private final Commitments bound;
    private final Bounds bounds;
    private final Stages stages;

    /**
     * What the sold reserves, a firm position and the site's rules leave for more reserves in one product.
     *
     * @param exportMwh over the whole product, as is {@code importMwh}
     * @param floorMwh empty if the level is already past it, or a sold reserve cannot be held; so is {@code ceilingMwh}
     */
    public record Room(
            double hours, double exportMwh, double importMwh, OptionalDouble floorMwh, OptionalDouble ceilingMwh) {}

    public Layout(Window window) {
        this.window = window;
        storage = window.storage();
        bound = window.trading().bound();
        bounds = new Bounds(window);
        StagesBuilder builder = new StagesBuilder(window.initialMwh(), products() + 1);
        IntConsumer costs = window.hasEmptyMeter()
                ? product -> addBatteryCosts(product, builder)
                : window.sharesTheConnection() ? wearAlone(builder) : new MeterCosts(window, bounds, builder)::add;
        for (int product = 0; product < products(); product++) {
            double lowestMwh = bounds.lowestMovesMwh[product];
            if (product < bounds.firm) {
                builder.account(lowestMwh, lowestMwh, bounds.floorsMwh[product], bounds.ceilingsMwh[product]);
            } else {
                costs.accept(product);
            }
        }
        stages = builder.end(window.end(), bounds.keptMwh).build(bounds.dayEnds, bounds.budgetsMwh);
    }

    /** The costs of an empty meter have a closed form. A step sells below its position and buys above it, so the fee is one more breakpoint. */
    private void addBatteryCosts(int product, StagesBuilder builder) {
        double highestMwh = bounds.highestMovesMwh[product];
        double price = bounds.mean(window.prices(), product);
        double fee = window.trading().feePerMwh();
        double tradedMwh = fee == 0 ? 0 : count(product) * storage.storedMwh(bound.positionIn(start(product)));
        Tariff tariff = window.tariff();
        builder.step(bounds.lowestMovesMwh[product], bounds.floorsMwh[product], bounds.ceilingsMwh[product]);
        if (tradedMwh < 0) {
            builder.upTo(Math.min(tradedMwh, highestMwh), storage.dischargeGain(tariff, price - fee));
        }
        builder.upTo(
                highestMwh < 0 ? highestMwh : 0,
                storage.dischargeGain(tariff, tradedMwh < 0 ? price + fee : price - fee));
        if (tradedMwh > 0) {
            builder.upTo(Math.min(tradedMwh, highestMwh), storage.chargeCost(tariff, price - fee));
        }
        builder.upTo(highestMwh, storage.chargeCost(tariff, price + fee));
    }

    /** Each move also costs a trifle, which OR-Tools can still tell from 0, so that it does not burn energy that is curtailed anyway. */
    private IntConsumer wearAlone(StagesBuilder builder) {
        double trifle = 1e-8 * window.dearest();
        return product -> builder.step(
                        bounds.lowestMovesMwh[product], bounds.floorsMwh[product], bounds.ceilingsMwh[product])
                .upTo(0, -storage.wearCostPerMwh() * storage.dischargeEfficiency() - trifle)
                .upTo(bounds.highestMovesMwh[product], trifle);
    }

    public Window window() {
        return window;
    }

    public Stages stages() {
        return stages;
    }

    public int products() {
        return bounds.ends.length;
    }

    /** The product's first interval; for one more than there are, the window's end. */
    public int start(int product) {
        return bounds.start(product);
    }

    public int productOf(int interval) {
        return bounds.productsBefore(interval);
    }

    /** What the meter's flow costs in one interval, at the mean prices of its product. */
    public GridPrice gridPrice(int interval) {
        int product = productOf(interval);
        return window.gridPrice(
                interval, bounds.mean(window.prices(), product), bounds.mean(window.sellPrices(), product));
    }

    /** How many intervals the product has. */
    public int count(int product) {
        return bounds.ends[product] - start(product);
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
        double firmMwh = product < bounds.firm ? bound.positionIn(start(product)) : 0;
        double beforeMwh = product == 0 ? window.initialMwh() : bounds.pathMwh[product - 1];
        double lowMwh = Math.min(beforeMwh, bounds.pathMwh[product]);
        double highMwh = Math.max(beforeMwh, bounds.pathMwh[product]);
        double floorMwh = storage.floorMwh(held);
        double ceilingMwh = storage.ceilingMwh(held);
        double slackMwh = 1e-9 * storage.maxMwh();
        boolean under = lowMwh < floorMwh - slackMwh;
        boolean over = highMwh > ceilingMwh + slackMwh;
        // Re-trading may yet bring the level to a sold reserve, and more the other way would then leave it no place.
        boolean unheld = (under && held.upMwh() > 0) || (over && held.downMwh() > 0);
        Site site = window.outlook().site();
        double exportMwh =
                site.batteryExport() ? storage.exportMwh(held, window.hours()) : bounds.mostExportMwh(product);
        double importMwh =
                site.gridCharging() ? storage.importMwh(held, window.hours()) : bounds.mostImportMwh(product);
        return new Room(
                count(product) * window.hours(),
                count(product) * Math.max(0, exportMwh - Math.max(0, firmMwh)),
                count(product) * Math.max(0, importMwh - Math.max(0, -firmMwh)),
                under || unheld ? OptionalDouble.empty() : OptionalDouble.of(Math.min(floorMwh, lowMwh)),
                over || unheld ? OptionalDouble.empty() : OptionalDouble.of(Math.max(ceilingMwh, highMwh)));
    }

    /** Turns a solution of {@link #stages} into a plan. A step that meets its position, the net load or a limit does so to the last bit. */
    public double[] netExportMwh(double[] movesMwh) {
        double[] netExportMwh = Arrays.copyOf(bound.positionMwh(), window.steps());
        double noiseMwh = 1e-12 * storage.maxMwh();
        boolean emptyMeter = window.hasEmptyMeter();
        for (int product = bounds.firm; product < products(); product++) {
            if (movesMwh[product] == 0 && netExportMwh[start(product)] == 0) {
                continue;
            }
            double moveMwh = movesMwh[product] / count(product);
            if (Math.abs(moveMwh - storage.storedMwh(netExportMwh[start(product)])) > noiseMwh) {
                double flowMwh = storage.netExportMwh(moveMwh, noiseMwh);
                Arrays.fill(
                        netExportMwh,
                        start(product),
                        start(product + 1),
                        emptyMeter || flowMwh == 0 ? flowMwh : fittedToTheSite(product, flowMwh, noiseMwh));
            }
        }
        return netExportMwh;
    }

    private double fittedToTheSite(int product, double flowMwh, double noiseMwh) {
        double netLoadMwh = window.meter(start(product)).netLoadMwh();
        return Math.abs(flowMwh - netLoadMwh) <= noiseMwh
                ? netLoadMwh
                : Math.max(0 - bounds.mostImportMwh(product), Math.min(bounds.mostExportMwh(product), flowMwh));
    }

    /** Turns a plan into a solution of {@link #stages}. */
    public double[] movesMwh(double[] netExportMwh) {
        double[] movesMwh = new double[products() + 1];
        double levelMwh = window.initialMwh();
        for (int product = 0; product < products(); product++) {
            movesMwh[product] = product < bounds.firm
                    ? bounds.lowestMovesMwh[product]
                    : count(product) * storage.storedMwh(netExportMwh[start(product)]) + 0.0;
            levelMwh += movesMwh[product];
        }
        movesMwh[products()] = -levelMwh;
        return movesMwh;
    }

    boolean admits(double[] netExportMwh) {
        return stages.admits(movesMwh(netExportMwh), window.slackMwh());
    }
}
