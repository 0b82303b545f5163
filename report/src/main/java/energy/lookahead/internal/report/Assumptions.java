package energy.lookahead.internal.report;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Power;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.markets.Auction;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.TimeOfDay;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.Provenance;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.study.result.ForecastError;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a result rests on, in a few lines. */
public final class Assumptions {
    private static final int MOST_BATTERIES = 6;

    private final RunSettings run;
    private final Provenance provenance;
    private final Function<String, ForecastError> errors;
    private final Units.Price unit;
    private final List<Line> lines = new ArrayList<>();

    /** One of them. */
    public record Line(String subject, String text) {}

    private Assumptions(
            RunSettings run, Provenance provenance, Function<String, ForecastError> errors, Units.Price unit) {
        this.run = run;
        this.unit = unit;
        this.provenance = provenance;
        this.errors = errors;
    }

    /** {@code errors} gives that of each market's forecast, by the market's key. */
    public static List<Line> of(
            RunSettings run, Provenance provenance, Function<String, ForecastError> errors, List<Pair> pairs) {
        List<Battery> batteries = pairs.stream().map(Pair::battery).distinct().toList();
        Assumptions all = new Assumptions(run, provenance, errors, Units.Price.of(run, batteries.stream()));
        if (run.isRetail()) {
            all.retail();
        } else {
            all.markets();
        }
        all.site();
        if (!run.isRetail() || !run.tariff().equals(Tariff.SPOT)) {
            all.add("tariff", all.tariff(run.tariff()));
        }
        all.imbalance();
        all.batteries(batteries);
        all.ageing(batteries);
        all.latency(pairs);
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

    private void latency(List<Pair> pairs) {
        List<Strategy> strategies =
                pairs.stream().map(Pair::strategy).distinct().toList();
        boolean alike = strategies.stream().map(Strategy::latency).distinct().count() == 1;
        List<String> slow = strategies.stream()
                .filter(strategy -> !strategy.latency().isZero())
                .map(strategy -> Durations.format(strategy.latency()) + (alike ? "" : " for " + strategy.name()))
                .distinct()
                .toList();
        if (!slow.isEmpty()) {
            add("latency", "from a trigger until its plan takes effect: " + String.join(", ", slow));
        }
    }

    private void markets() {
        DayAhead dayAhead = run.markets().dayAhead();
        Intraday intraday = run.markets().intraday();
        if (dayAhead != null) {
            market(
                    DayAhead.KEY,
                    "day-ahead",
                    gate(dayAhead)
                            + (dayAhead.gate().zone() == null
                                    ? " (" + run.timeline().zoneName() + ")"
                                    : "")
                            + fee(dayAhead.feePerMwh()));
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
                            + (reserve.product().dayStart().equals(TimeOfDay.MIDNIGHT)
                                    ? ""
                                    : ", blocks from " + reserve.product().dayStart())
                            + (reserve.priceShare() == 1
                                    ? ""
                                    : ", paid " + percent(reserve.priceShare()) + " of the price")
                            + (reserve.activated() ? ", activated" : ", never activated") + levelManagement(reserve));
        }
    }

    private static String levelManagement(Reserve reserve) {
        Headroom required = reserve.requiredPerMw();
        return (reserve.energyPrices() ? " and paid for its energy" : "")
                + (required.equals(reserve.product().perMw())
                        ? ""
                        : ", judged on " + Decimals.rounded(Math.max(required.upMwh(), required.downMwh()), 3)
                                + " h and " + Decimals.rounded(Math.max(required.upMw(), required.downMw()), 3)
                                + " MW a MW")
                + (reserve.marginHours() == 0 ? "" : ", margin " + Decimals.rounded(reserve.marginHours(), 3) + " h");
    }

    private void retail() {
        Retail retail = run.retail();
        Map<String, String> subjects = new LinkedHashMap<>();
        subjects.put(retail.buyKey(), "imports");
        subjects.merge(retail.sellKey(), "exports", (imports, exports) -> "prices");
        subjects.forEach((key, subject) ->
                add(subject, origin(key).map(Provenance.Origin::prices).orElse("as recorded")));
        Map<String, String> forecasts = new LinkedHashMap<>();
        subjects.keySet()
                .forEach(key -> origin(key)
                        .filter(known -> !known.forecast().isEmpty())
                        .ifPresent(known -> forecasts.putIfAbsent(forecast(known), key)));
        forecasts.forEach((text, key) ->
                add("forecast", text + error(Double.NaN, errors.apply(key).dayAhead(), " per " + unit.energy())));
    }

    private void site() {
        Site site = run.retail().site();
        if (site != null) {
            series();
            add(
                    "grid",
                    limit("import", site.importLimitMw()) + ", " + limit("export", site.exportLimitMw())
                            + (site.hasPeakCharge()
                                    ? "; each month's peak costs " + Decimals.plain(site.peakChargePerMwMonth() / 1000)
                                            + " a kW"
                                    : ""));
            add(
                    "site",
                    (run.isRetail()
                                    ? "the present interval counts as measured; "
                                    : "traded at the meter, and what differs is imbalance; ")
                            + (site.curtail() ? "curtails where that pays" : "never curtails")
                            + (site.gridCharging() ? "" : "; no charging from the grid")
                            + (site.batteryExport() ? "" : "; no export from the battery"));
        }
    }

    private static String limit(String way, @Nullable Double limitMw) {
        return limitMw == null
                ? "any " + way
                : limitMw == 0 ? "no " + way : way + " up to " + Units.amount(limitMw, "W");
    }

    /** A site's load and generation, which are forecast in the same way. */
    private void series() {
        List<Provenance.Origin> known =
                Site.SERIES.stream().flatMap(key -> origin(key).stream()).toList();
        StringJoiner sizes = new StringJoiner(" and ", "; mean error ", " a day ahead").setEmptyValue("");
        for (Provenance.Origin origin : known) {
            add(origin.market().equals(Site.LOAD) ? "load" : "generation", origin.prices());
            double errorMw =
                    errors.apply(origin.market()).dayAhead() / run.timeline().intervalHours();
            if (!Double.isNaN(errorMw)) {
                sizes.add(Units.amount(errorMw, "W"));
            }
        }
        known.stream().findFirst().ifPresent(first -> add("forecast", forecast(first) + sizes));
    }

    private static String forecast(Provenance.Origin origin) {
        return origin.kind().key() + ": " + origin.forecast();
    }

    private Optional<Provenance.Origin> origin(String key) {
        return provenance.origins().stream()
                .filter(each -> each.market().equals(key))
                .findAny();
    }

    private static String gate(Auction auction) {
        return "gate " + auction.gate() + " the day before";
    }

    private static String fee(double feePerMwh) {
        return feePerMwh == 0 ? "" : ", fee " + Decimals.plain(feePerMwh);
    }

    private void market(String key, String subject, String rules) {
        Optional<Provenance.Origin> origin = origin(key);
        add(subject, rules + origin.map(known -> "; " + known.prices()).orElse(""));
        ForecastError error = errors.apply(key);
        add(
                "forecast",
                origin.map(Assumptions::forecast).orElse("of a kind that was not recorded")
                        + error(error.atGate(), error.dayAhead(), ""));
    }

    /** Either may be NaN. */
    private String error(double atGate, double dayAhead, String suffix) {
        int places = unit.isPerKwh() ? 4 : 1;
        StringJoiner sizes = new StringJoiner(", ", "; mean error ", "").setEmptyValue("");
        if (!Double.isNaN(atGate)) {
            sizes.add(Decimals.fixed(atGate / unit.factor(), places) + suffix + " at the gate");
        }
        if (!Double.isNaN(dayAhead)) {
            sizes.add(Decimals.fixed(dayAhead / unit.factor(), places) + suffix + " a day ahead");
        }
        return sizes.toString();
    }

    private String tariff(Tariff tariff) {
        return tariff.equals(Tariff.SPOT)
                ? "none: no grid fees, levies or taxes"
                : "buys at " + price(tariff.buyFactor(), tariff.buyFee()) + ", sells at "
                        + price(tariff.sellFactor(), -tariff.sellFee()) + (unit.isPerKwh() ? ", per kWh" : "");
    }

    private String price(double factor, double added) {
        return (factor == 1 ? "" : Decimals.plain(factor) + " x ") + "price"
                + (added == 0 ? "" : (added > 0 ? " + " : " - ") + amount(Math.abs(added)));
    }

    private String amount(double perMwh) {
        return Decimals.plain(perMwh / unit.factor());
    }

    private void imbalance() {
        Double flatPrice = run.terms().imbalancePrice();
        double penalty = run.terms().imbalancePenalty();
        if (flatPrice != null) {
            add("imbalance", amount(flatPrice) + " for each " + unit.energy() + " not delivered");
        } else if (penalty > 0 || run.markets().imbalancePrices()) {
            add(
                    "imbalance",
                    (run.markets().imbalancePrices() ? "at the imbalance prices" : "traded back at the price")
                            + (penalty > 0
                                    ? ", with a penalty of " + amount(penalty) + (unit.isPerKwh() ? " a kWh" : "")
                                    : ""));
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
                        + range(batteries, battery -> battery.power().dischargeMw(), mw -> Units.amount(mw, "W")) + ", "
                        + range(batteries, battery -> battery.storage().capacityMwh(), mwh -> Units.amount(mwh, "Wh"))
                        + ", round trip "
                        + range(batteries, Assumptions::roundTrip, Assumptions::percent));
    }

    /** Batteries that age alike share a line. */
    private void ageing(List<Battery> batteries) {
        Map<Ageing, List<String>> names = new LinkedHashMap<>();
        for (int i = 0; i < batteries.size(); i++) {
            names.computeIfAbsent(provenance.ageing().of(i), model -> new ArrayList<>())
                    .add(batteries.get(i).name());
        }
        boolean alike = names.size() == 1;
        names.remove(Ageing.NONE);
        names.entrySet().stream()
                .limit(MOST_BATTERIES)
                .forEach(group -> add(
                        "ageing",
                        (alike ? "" : firstAndCount(group.getValue()) + ": ")
                                + group.getKey().inWords()));
    }

    private static String firstAndCount(List<String> names) {
        return names.get(0) + (names.size() == 1 ? "" : " and " + (names.size() - 1) + " more");
    }

    private static String range(
            List<Battery> batteries, ToDoubleFunction<Battery> measure, DoubleFunction<String> shown) {
        DoubleSummaryStatistics all = batteries.stream().mapToDouble(measure).summaryStatistics();
        return Stream.of(all.getMin(), all.getMax())
                .map(shown::apply)
                .distinct()
                .collect(Collectors.joining(" to "));
    }

    private String battery(Battery battery) {
        Power power = battery.power();
        Storage storage = battery.storage();
        Double cycles = battery.usage().maxCyclesPerDay();
        double actual = battery.actual().chargeEfficiency() * battery.actual().dischargeEfficiency();
        double wear = battery.usage().wearCostPerMwh();
        return Units.amount(power.dischargeMw(), "W")
                + (power.chargeMw() == power.dischargeMw()
                        ? ""
                        : " out and " + Units.amount(power.chargeMw(), "W") + " in")
                + (power.exportMw(1) == power.dischargeMw() && power.importMw(1) == power.chargeMw()
                        ? ""
                        : ", limited by the grid")
                + ", " + Units.amount(storage.capacityMwh(), "Wh")
                + (storage.usableMwh() == storage.capacityMwh()
                        ? ""
                        : " (" + Units.amount(storage.usableMwh(), "Wh") + " usable)")
                + ", round trip " + percent(roundTrip(battery))
                + (actual == roundTrip(battery) ? "" : " (in fact " + percent(actual) + ")")
                + (wear == 0 ? ", no wear cost" : ", wear " + amount(wear) + " a " + unit.energy())
                + (cycles == null
                        ? ""
                        : ", at most " + Decimals.plain(cycles) + (cycles == 1 ? " cycle" : " cycles") + " a day");
    }

    private static double roundTrip(Battery battery) {
        return battery.storage().chargeEfficiency() * battery.storage().dischargeEfficiency();
    }

    private static String percent(double share) {
        return Decimals.rounded(100 * share, 1) + "%";
    }
}
