package energy.lookahead.internal.controller.rig;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.IntervalSettled;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Bill;
import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.optimiser.Solvers;
import energy.lookahead.internal.optimiser.model.Measurement;
import energy.lookahead.internal.optimiser.window.Window;
import energy.lookahead.internal.optimiser.window.WindowFactory;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one pair planned and earned. Energies are rounded as in a ledger file. */
public record Books(Battery battery, RunSettings settings, List<Plan> plans, List<IntervalSettled> intervals) {
    void hear(Object event) {
        if (event instanceof IntervalPlans made) {
            plans.addAll(made.plans());
        } else if (event instanceof IntervalSettled settled) {
            intervals.add(settled);
        }
    }

    public Stream<LedgerEntry> entries() {
        return intervals.stream().map(interval -> interval.entries().get(0));
    }

    public double[] energies(ToDoubleFunction<Action> column) {
        return entries()
                .mapToDouble(entry -> Double.parseDouble(Decimals.fixed(column.applyAsDouble(entry.action()), 9)))
                .toArray();
    }

    public double[] levels() {
        return energies(Action::socMwh);
    }

    public double[] revenues() {
        return entries()
                .mapToDouble(entry -> Money.amount(entry.revenueMicros()))
                .toArray();
    }

    public double profitFrom(int interval) {
        return Money.amount(
                entries().skip(interval).mapToLong(LedgerEntry::profitMicros).sum());
    }

    public double profit() {
        return profitFrom(0);
    }

    public double imbalanceCost() {
        return Money.amount(entries().mapToLong(LedgerEntry::imbalanceMicros).sum());
    }

    public double reserveRevenue() {
        return Money.amount(
                entries().mapToLong(entry -> entry.trades().reserveMicros()).sum());
    }

    /** A figure of each interval's bill with the battery, rounded as in a ledger file. */
    public double[] billed(ToDoubleFunction<Bill> figure) {
        return metered(metered -> figure.applyAsDouble(metered.with()));
    }

    public double[] metered(ToDoubleFunction<Metered> figure) {
        return entries()
                .mapToDouble(entry -> Math.rint(1e6 * figure.applyAsDouble(entry.metered())) / 1e6 + 0.0)
                .toArray();
    }

    public double[] prices() {
        return intervals.stream().mapToDouble(IntervalSettled::price).toArray();
    }

    public double perfectForesight() {
        Window window = new WindowFactory(battery, settings.tariff(), settings.timeline())
                .at(0, prices(), Measurement.initial(battery));
        return window.objective(
                new Solvers().solve(window, Strategy.SolverChoice.AUTO).netExportMwh());
    }

    public String solvesByReason() {
        return plans.stream()
                .flatMap(plan -> plan.reasons().stream())
                .collect(Collectors.groupingBy(reason -> reason, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(Object::toString)
                .collect(Collectors.joining(" "));
    }
}
