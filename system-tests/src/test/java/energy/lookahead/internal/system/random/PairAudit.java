package energy.lookahead.internal.system.random;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.ageing.Cell;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Losses;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.publisher.faults.FeedFaults;
import energy.lookahead.internal.study.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Holds one pair's result files to the rules that every run must keep. It works from the files, as an analyst would. */
final class PairAudit {
    /** The files round money to six decimals, and energy to nine. */
    private static final double MONEY = 1e-4;

    private final Scenario scenario;
    private final RunSettings run;
    private final Battery battery;
    private final Storage storage;
    private final Strategy strategy;
    private final List<Row> ledger;
    private final List<Row> months;
    private final Row summary;
    private final double slackMwh;

    PairAudit(Scenario scenario, Pair pair, Sandbox box) {
        this.scenario = scenario;
        run = scenario.settings();
        battery = pair.battery();
        storage = battery.storage();
        strategy = pair.strategy();
        ledger = Row.of(box, "ledger.csv", pair);
        months = Row.of(box, "monthly.csv", pair);
        summary = Row.of(box, "summary.csv", pair).get(0);
        slackMwh = 1e-6 * storage.capacityMwh();
    }

    void check() {
        require(ledger.size() == run.timeline().intervals(), "the ledger lacks rows", summary);
        noActionIsImpossible();
        ledger.forEach(this::rowAddsUp);
        totalsAddUp();
        fadeFollowsTheLevels();
        if (isFaultless() && !strategy.isSchedule()) {
            if (!commitsAheadOfItsMeter() || !run.retail().connection().restrictsTheBattery() || foreseesItsSite()) {
                deliversAndForfeitsNothing();
            }
            keepsItsCycleLimit();
        }
        profitIsWithinPerfectForesight();
    }

    /** The fade of {@link RandomFleet#DATASHEET} can be worked out from the ledger, and a cell's is a small share. */
    private void fadeFollowsTheLevels() {
        Ageing ageing =
                scenario.grounds().ageing().of(scenario.fleet().batteries().indexOf(battery));
        double travelMwh = 0;
        double levelMwh = storage.initialMwh();
        for (Row row : ledger) {
            travelMwh += Math.abs(row.number("soc_mwh") - levelMwh);
            levelMwh = row.number("soc_mwh");
        }
        if (ageing instanceof Cell) {
            require(
                    summary.number("calendar_fade") > 0
                            && summary.number("calendar_fade") + summary.number("cycle_fade") < 0.05,
                    "the fade is out of range",
                    summary);
        } else if (!ageing.equals(Ageing.NONE)) {
            requireEqual(
                    summary.number("calendar_fade"),
                    0.02 * ledger.size() * run.timeline().intervalHours() / 8_760,
                    1e-9,
                    "the calendar fade is off",
                    summary);
            requireEqual(
                    summary.number("cycle_fade"),
                    0.3 * travelMwh / 2 / storage.capacityMwh() / 1_000,
                    1e-8,
                    "the cycle fade is off",
                    summary);
        }
    }

    private void require(boolean holds, String fault, Object evidence) {
        if (!holds) {
            throw new AssertionError(fault + ", for " + battery.name() + " under " + strategy.name() + ": " + evidence);
        }
    }

    private void requireEqual(double one, double other, double slack, String fault, Row row) {
        require(Math.abs(one - other) <= slack, fault, row);
    }

    private void noActionIsImpossible() {
        require(summary.number("impossible_actions") == 0, "settlement found an impossible action", summary);
        double hours = run.timeline().intervalHours();
        Losses losses = battery.actual();
        double levelMwh = storage.initialMwh();
        for (Row row : ledger) {
            double importMwh = row.number("import_mwh");
            double exportMwh = row.number("export_mwh");
            double expectedMwh = levelMwh * Math.pow(1 - losses.selfDischargePerDay(), hours / 24)
                    + importMwh * losses.chargeEfficiency()
                    - exportMwh / losses.dischargeEfficiency();
            levelMwh = row.number("soc_mwh");
            requireEqual(levelMwh, expectedMwh, slackMwh, "the level does not follow from the flows", row);
            require(importMwh == 0 || exportMwh == 0, "both flows run", row);
            require(importMwh <= battery.power().importMw(1) * hours + slackMwh, "the import is over power", row);
            require(exportMwh <= battery.power().exportMw(1) * hours + slackMwh, "the export is over power", row);
            require(importMwh == 0 || levelMwh <= storage.maxMwh() + slackMwh, "it charges past max_mwh", row);
            require(exportMwh == 0 || levelMwh >= storage.minMwh() - slackMwh, "it discharges past min_mwh", row);
        }
    }

    /** By the formulas of the manual's page on results. */
    private void rowAddsUp(Row row) {
        double revenue = row.number("revenue");
        double costs = row.number("wear_cost") + row.number("imbalance_cost");
        requireEqual(row.number("profit"), revenue - costs, MONEY, "the profit does not add up", row);
        double byMarket =
                row.number("day_ahead_revenue") + row.number("intraday_revenue") + row.number("reserve_revenue");
        requireEqual(revenue, byMarket, MONEY, "the markets' revenues do not add up", row);
        double positionMwh = row.number("day_ahead_mwh") + row.number("intraday_mwh");
        double dayAhead = row.text("day_ahead_price").isEmpty()
                ? 0
                : (row.number("day_ahead_price") - row.number("price")) * row.number("day_ahead_mwh");
        double traded = positionMwh * row.number(positionMwh > 0 ? "sell_price" : "buy_price")
                + dayAhead
                - row.number("market_fees");
        if (!run.tradesTheSite()) {
            requireEqual(row.netMwh("committed_"), positionMwh, slackMwh, "the positions do not add up", row);
        }
        double activatedMwh = run.markets().paysActivatedEnergy() ? row.number("activation_mwh") : 0;
        if (!run.retail().hasSite()) {
            require(
                    Math.abs(row.netMwh("") - positionMwh - activatedMwh) > 2e-9
                            || Math.abs(row.number("imbalance_cost")) <= MONEY,
                    "a battery that delivers its position and its paid activation pays for imbalance",
                    row);
            requireEqual(revenue, traded + row.number("reserve_revenue"), MONEY, "the revenue does not add up", row);
            return;
        }
        double usedMwh = row.number("generation_mwh") - row.number("curtailed_mwh") - row.number("load_mwh");
        requireEqual(row.netMwh("grid_"), usedMwh + row.netMwh(""), slackMwh, "the meter does not add up", row);
        double bill = row.number("site_cost");
        requireEqual(revenue, row.number("site_cost_without_battery") - bill, MONEY, "the saving is off", row);
        double result = earned(row, "grid_");
        if (run.tradesTheSite()) {
            requireEqual(
                    row.number("site_day_ahead_revenue") + row.number("site_intraday_revenue"),
                    traded,
                    MONEY,
                    "the meter's trades do not add up",
                    row);
            result = traded + row.number("reserve_revenue") - row.number("site_imbalance_cost");
            require(
                    Math.abs(row.netMwh("grid_") - positionMwh - activatedMwh) > 1e-9
                            || Math.abs(row.number("site_imbalance_cost")) <= MONEY,
                    "a meter that keeps to its position pays for imbalance",
                    row);
        }
        requireEqual(bill, row.number("peak_charge") - result, MONEY, "the bill does not add up", row);
    }

    private static double earned(Row row, String prefix) {
        return row.number("sell_price") * row.number(prefix + "export_mwh")
                - row.number("buy_price") * row.number(prefix + "import_mwh");
    }

    private void totalsAddUp() {
        List<String> columns =
                new ArrayList<>(List.of("profit", "revenue", "wear_cost", "imbalance_cost", "reserve_revenue"));
        columns.addAll(
                run.markets().paysActivatedEnergy() ? List.of("activation_revenue", "activation_mwh") : List.of());
        for (String column : columns) {
            double total = Row.sum(ledger, column);
            requireEqual(summary.number(column), total, MONEY, "the summary's " + column + " is off", summary);
            requireEqual(Row.sum(months, column), total, MONEY, "the months' " + column + " is off", summary);
        }
    }

    /** Whether the battery behaves as it is modelled, and no activation moves its level. */
    private boolean isFaultless() {
        return battery.equals(battery.faultless())
                && scenario.fleet()
                        .outages()
                        .getOrDefault(battery.name(), List.of())
                        .isEmpty()
                && run.markets().reserves().stream().noneMatch(Reserve::activated);
    }

    /** Whether a commitment can be firm before the site's load and generation are measured. Under a latency, a curve is. */
    private boolean commitsAheadOfItsMeter() {
        return run.tradesTheSite() || (strategy.bids() && !strategy.latency().isZero());
    }

    /** Whether every gate knows the site's true load and generation. Otherwise a limit of the site may cut what the battery has sold. */
    private boolean foreseesItsSite() {
        FeedFaults faults = scenario.market().faults();
        return faults.dropShare() == 0
                && faults.lateShare() == 0
                && faults.silences().isEmpty()
                && scenario.market().series().stream()
                        .filter(series -> Site.SERIES.contains(series.key()) && series.forecast() != null)
                        .allMatch(series -> series.forecast().length().toHours() == 100);
    }

    private void deliversAndForfeitsNothing() {
        for (Row row : ledger) {
            require(!row.text("flag").equals("reserve_short"), "a faultless battery forfeits a reserve", row);
            requireEqual(row.netMwh(""), row.netMwh("committed_"), slackMwh, "a faultless battery has imbalance", row);
        }
    }

    private void keepsItsCycleLimit() {
        require(
                ledger.stream().noneMatch(row -> row.text("flag").equals("over_cycle_limit")),
                "a faultless battery is flagged over its cycle limit",
                summary);
        Double cycles = battery.usage().maxCyclesPerDay();
        if (cycles != null) {
            ledger.stream()
                    .collect(groupingBy(
                            row -> row.text("local_start").substring(0, "2024-03-01".length()),
                            summingDouble(row -> row.number("export_mwh") / storage.dischargeEfficiency())))
                    .forEach((day, drawnMwh) -> require(
                            drawnMwh <= cycles * storage.usableMwh() + slackMwh,
                            "a faultless battery is over its cycle limit",
                            day + " draws " + drawnMwh));
        }
    }

    /** The exceptions are those that the manual's page on the model lists. */
    private void profitIsWithinPerfectForesight() {
        boolean drawsMoreThanModelled = battery.actual().dischargeEfficiency() < storage.dischargeEfficiency();
        boolean mayExceed = summary.text("perfect_foresight_kind").equals("sequential")
                || run.tradesTheSite()
                || (run.retail().hasSite()
                        && !scenario.market().faults().corrections().isEmpty()
                        && Row.sum(ledger, "curtailed_mwh") > 0)
                || summary.number("imbalance_mwh") > 0
                || (run.markets().paysActivatedEnergy()
                        && ledger.stream()
                                .anyMatch(row ->
                                        row.number("activation_revenue") != 0 || row.number("activation_mwh") != 0))
                || summary.number("final_shortfall_mwh") != 0
                || (run.retail().hasSite() && summary.number("over_limit_intervals") > 0)
                || (battery.usage().maxCyclesPerDay() != null && (strategy.isSchedule() || drawsMoreThanModelled))
                || battery.actual().selfDischargePerDay() > 0
                || storage.initialMwh() < storage.minMwh()
                || storage.initialMwh() > storage.maxMwh();
        double best = summary.number("perfect_foresight_profit");
        require(
                mayExceed || summary.number("profit") <= best + 1e-6 * Math.abs(best) + 10 * MONEY,
                "the profit is over perfect foresight",
                summary);
    }
}
