package energy.lookahead.internal.report;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.study.result.ForecastError;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a result rests on, in a few lines. */
public final class Assumptions {
    private static final int MOST_BATTERIES = 6;

    private final RunSettings run;
    private final Provenance provenance;
    private final Function<String, ForecastError> errors;
    private final List<Line> lines = new ArrayList<>();

    /** One of them. */
    public record Line(String subject, String text) {}

    private Assumptions(RunSettings run, Provenance provenance, Function<String, ForecastError> errors) {
        this.run = run;
        this.provenance = provenance;
        this.errors = errors;
    }

    /** {@code errors} gives that of each market's forecast, by the market's key. */
    public static List<Line> of(
            RunSettings run, Provenance provenance, Function<String, ForecastError> errors, List<Battery> batteries) {
        Assumptions all = new Assumptions(run, provenance, errors);
        all.markets();
        all.add("tariff", tariff(run.tariff()));
        all.imbalance();
        all.batteries(batteries);
        return all.lines;
    }

    public static String text(List<Line> lines) {
        TextTable table =
                new TextTable(2, List.of(lines.get(0).subject(), lines.get(0).text()));
        lines.stream().skip(1).forEach(line -> table.add(List.of(line.subject(), line.text())));
        return table.toString();
    }

    private void add(String subject, String text) {
        lines.add(new Line(subject, text));
    }

    private void markets() {
        DayAhead dayAhead = run.markets().dayAhead();
        Intraday intraday = run.markets().intraday();
        if (dayAhead != null) {
            market(
                    DayAhead.KEY,
                    "day-ahead",
                    gate(dayAhead) + " (" + run.timeline().zoneName() + ")" + fee(dayAhead.feePerMwh()));
        }
        if (intraday != null) {
            market(
                    Intraday.KEY,
                    run.markets().isOne() ? "market" : "intraday",
                    (intraday.gate().isZero()
                                    ? "no gate: trades until delivery"
                                    : "gate " + Durations.format(intraday.gate()) + " before delivery")
                            + fee(intraday.feePerMwh()));
        }
        for (Reserve reserve : run.markets().reserves()) {
            market(
                    reserve.key(),
                    "reserve",
                    reserve.name() + ": " + gate(reserve)
                            + (reserve.priceShare() == 1
                                    ? ""
                                    : ", paid " + percent(reserve.priceShare()) + " of the price")
                            + (reserve.activated() ? ", activated" : ", never activated"));
        }
    }

    private static String gate(Auction auction) {
        return "gate " + auction.gate() + " the day before";
    }

    private static String fee(double feePerMwh) {
        return feePerMwh == 0 ? "" : ", fee " + Decimals.plain(feePerMwh);
    }

    private void market(String key, String subject, String rules) {
        Optional<Provenance.Origin> origin = provenance.origins().stream()
                .filter(each -> each.market().equals(key))
                .findAny();
        add(subject, rules + origin.map(known -> "; " + known.prices()).orElse(""));
        ForecastError error = errors.apply(key);
        List<String> sizes = new ArrayList<>();
        if (!Double.isNaN(error.atGate())) {
            sizes.add(Decimals.fixed(error.atGate(), 1) + " at the gate");
        }
        if (!Double.isNaN(error.dayAhead())) {
            sizes.add(Decimals.fixed(error.dayAhead(), 1) + " a day ahead");
        }
        add(
                "forecast",
                origin.map(known -> known.kind().key() + ": " + known.forecast())
                                .orElse("of a kind that was not recorded")
                        + (sizes.isEmpty() ? "" : "; mean error " + String.join(", ", sizes)));
    }

    private static String tariff(Tariff tariff) {
        return tariff.equals(Tariff.SPOT)
                ? "none: no grid fees, levies or taxes"
                : "buys at " + price(tariff.buyFactor(), tariff.buyFee()) + ", sells at "
                        + price(tariff.sellFactor(), -tariff.sellFee());
    }

    private static String price(double factor, double added) {
        return (factor == 1 ? "" : Decimals.plain(factor) + " x ") + "price"
                + (added == 0 ? "" : (added > 0 ? " + " : " - ") + Decimals.plain(Math.abs(added)));
    }

    private void imbalance() {
        Double flatPrice = run.terms().imbalancePrice();
        double penalty = run.terms().imbalancePenalty();
        if (flatPrice != null) {
            add("imbalance", Decimals.plain(flatPrice) + " for each MWh not delivered");
        } else if (penalty > 0 || run.markets().imbalancePrices()) {
            add(
                    "imbalance",
                    (run.markets().imbalancePrices() ? "at the imbalance prices" : "traded back at the price")
                            + (penalty > 0 ? ", with a penalty of " + Decimals.plain(penalty) : ""));
        }
    }

    private void batteries(List<Battery> batteries) {
        if (batteries.size() <= MOST_BATTERIES) {
            batteries.forEach(battery -> add("battery", battery.name() + ": " + battery(battery)));
            return;
        }
        add(
                "batteries",
                String.format(Locale.ROOT, "%,d, each by itself: ", batteries.size())
                        + range(batteries, battery -> battery.power().dischargeMw(), mw -> amount(mw, "W")) + ", "
                        + range(batteries, battery -> battery.storage().capacityMwh(), mwh -> amount(mwh, "Wh"))
                        + ", round trip "
                        + range(batteries, Assumptions::roundTrip, Assumptions::percent));
    }

    private static String range(
            List<Battery> batteries, ToDoubleFunction<Battery> measure, DoubleFunction<String> shown) {
        DoubleSummaryStatistics all = batteries.stream().mapToDouble(measure).summaryStatistics();
        return Stream.of(all.getMin(), all.getMax())
                .map(shown::apply)
                .distinct()
                .collect(Collectors.joining(" to "));
    }

    private static String battery(Battery battery) {
        Power power = battery.power();
        Storage storage = battery.storage();
        Double cycles = battery.usage().maxCyclesPerDay();
        double actual = battery.actual().chargeEfficiency() * battery.actual().dischargeEfficiency();
        double wear = battery.usage().wearCostPerMwh();
        return amount(power.dischargeMw(), "W")
                + (power.chargeMw() == power.dischargeMw() ? "" : " out and " + amount(power.chargeMw(), "W") + " in")
                + (power.exportMw(1) == power.dischargeMw() && power.importMw(1) == power.chargeMw()
                        ? ""
                        : ", limited by the grid")
                + ", " + amount(storage.capacityMwh(), "Wh")
                + (storage.usableMwh() == storage.capacityMwh()
                        ? ""
                        : " (" + amount(storage.usableMwh(), "Wh") + " usable)")
                + ", round trip " + percent(roundTrip(battery))
                + (actual == roundTrip(battery) ? "" : " (in fact " + percent(actual) + ")")
                + (wear == 0 ? ", no wear cost" : ", wear " + Decimals.plain(wear) + " a MWh")
                + (cycles == null
                        ? ""
                        : ", at most " + Decimals.plain(cycles) + (cycles == 1 ? " cycle" : " cycles") + " a day");
    }

    private static double roundTrip(Battery battery) {
        return battery.storage().chargeEfficiency() * battery.storage().dischargeEfficiency();
    }

    private static String amount(double mega, String unit) {
        return mega > 0 && mega < 0.1
                ? Decimals.rounded(1000 * mega, 3) + " k" + unit
                : Decimals.rounded(mega, 3) + " M" + unit;
    }

    private static String percent(double share) {
        return Decimals.rounded(100 * share, 1) + "%";
    }
}
