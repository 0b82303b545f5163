package energy.lookahead.internal.system.random;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A short, valid scenario that mixes features at random. A new scenario key gets a line here, or in one of the parts. */
final class RandomScenario {
    private static final ObjectMapper JSON = new ObjectMapper();

    private enum Kind {
        ONE_MARKET,
        SITE,
        MARKETS,
        SITE_IN_MARKETS
    }

    private final Dice dice;
    private final Kind kind;
    private final RandomSeries series;
    private final RandomMarkets markets;
    private final Block scenario;
    private boolean sellsReserves;
    private boolean takesCurves;
    private boolean takesSelfConsumption;
    private boolean takesFlatImbalancePrice;

    private RandomScenario(Dice dice, Sandbox box) {
        this.dice = dice;
        kind = dice.oneOf(
                Kind.ONE_MARKET,
                Kind.SITE,
                Kind.SITE,
                Kind.MARKETS,
                Kind.MARKETS,
                Kind.MARKETS,
                Kind.SITE_IN_MARKETS,
                Kind.SITE_IN_MARKETS);
        // A site's windows can need a long search, under a cycle limit or a peak charge.
        series = new RandomSeries(dice, box, kind == Kind.SITE ? 32 : kind == Kind.SITE_IN_MARKETS ? 60 : 130);
        markets = new RandomMarkets(dice, series);
        scenario = new Block(dice).with("seed", dice.between(1, 1_000_000));
    }

    /** Writes the scenario and its series into the sandbox, and returns the scenario's file. */
    static Path write(long seed, Dice.Scale scale, Sandbox box) {
        try {
            return box.write(
                    "scenario.yaml",
                    JSON.writerWithDefaultPrettyPrinter()
                            .writeValueAsString(new RandomScenario(new Dice(seed, scale), box).draw()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Block draw() {
        switch (kind) {
            case ONE_MARKET -> inOneMarket();
            case SITE -> onASite();
            case MARKETS -> inSeveralMarkets();
            case SITE_IN_MARKETS -> onASiteInMarkets();
        }
        RandomFleet fleet = new RandomFleet(dice, series, markets);
        scenario.sometimes(0.45, "feed", markets::feed)
                .sometimes(0.4, "settlement", this::settlement)
                .with(
                        "batteries",
                        IntStream.range(0, dice.oneOf(1, 1, 1, 2))
                                .mapToObj(number -> fleet.battery("b" + number, sellsReserves))
                                .toList());
        List<Block> strategies = IntStream.range(0, dice.oneOf(1, 1, 2))
                .mapToObj(number -> fleet.strategy("s" + number, takesCurves, takesSelfConsumption))
                .toList();
        strategies.forEach(fleet::addLatency);
        return scenario.with("strategies", strategies);
    }

    private void inOneMarket() {
        Block tariff = withMarketPrices();
        scenario.with("tariff", tariff.sometimes(0.15, "sell", () -> markets.rate(40)));
        takesCurves = !tariff.has("sell");
        takesFlatImbalancePrice = true;
    }

    /** Adds one market's prices and forecast, and returns a tariff on those prices. */
    private Block withMarketPrices() {
        Block prices = series.prices(dice.oneOf(series.minutes, series.minutes, series.minutes, 60, 5));
        scenario.with("prices", series.spanning(prices).with("resolution", series.minutes + "m"))
                .with(
                        "forecast",
                        markets.forecast("profile")
                                .sometimes(0.15, "day_ahead_at", () -> dice.oneOf("13:00", "13:00 Europe/Brussels")));
        return markets.fees().sometimes(0.3, "buy_factor", () -> 1.2).sometimes(0.2, "sell_factor", () -> 0.9);
    }

    private void inSeveralMarkets() {
        sellsReserves = dice.chance(0.55);
        Block block = markets.markets(sellsReserves);
        scenario.with("markets", block).sometimes(0.3, "tariff", markets::fees);
        takesCurves = block.has("intraday");
        takesFlatImbalancePrice = !block.has("imbalance");
    }

    /** Half of these sites know their load and their sun throughout, and so must have no surprise. */
    private void onASiteInMarkets() {
        inSeveralMarkets();
        Block traded = (Block) scenario.keys().get("markets");
        Block site = site(false);
        if (dice.chance(0.5)) {
            site.with("forecast", Map.of("model", "perfect", "every", series.minutes + "m", "length", "100h"));
        }
        scenario.with("site", site);
        takesSelfConsumption = traded.keys().get("intraday") instanceof Block intraday
                && intraday.keys().get("gate").equals("0m");
        // One intraday market with no gate bills a site for what flows.
        takesFlatImbalancePrice &= !takesSelfConsumption || traded.has("day_ahead");
    }

    private void onASite() {
        boolean retail = dice.chance(0.5);
        Block tariff = retail ? new Block(dice).with("buy", markets.rate(250)) : withMarketPrices();
        scenario.with("tariff", tariff.sometimes(0.6, "sell", () -> markets.rate(80)));
        scenario.with("site", site(retail));
        takesCurves = !retail && !tariff.has("sell");
        takesSelfConsumption = true;
    }

    /** {@code setsTheRun} says that the load is the scenario's first series. */
    private Block site(boolean setsTheRun) {
        Block site = new Block(dice);
        if (setsTheRun || dice.chance(0.7)) {
            Block load =
                    series.powerFile(series.minutes, hour -> Math.rint(Math.abs(800 + 700 * dice.gaussian())) / 1000);
            site.with("load", setsTheRun ? series.spanning(load) : load);
        }
        return site.sometimes(0.7, "generation", () -> series.powerFile(series.minutes, this::sunMw))
                .sometimes(0.7, "forecast", () -> dice.oneOf("perfect", "perfect", "noisy", "persistence"))
                .sometimes(0.25, "import_limit_mw", () -> dice.size(1, 3))
                .sometimes(0.3, "export_limit_mw", () -> dice.size(0, 1))
                .sometimes(0.3, "curtail", () -> false)
                .sometimes(0.2, "grid_charging", () -> false)
                .sometimes(0.2, "battery_export", () -> false)
                .sometimes(0.25, "peak_charge_per_mw_month", () -> dice.price(100, 10_000));
    }

    private double sunMw(double hour) {
        return Math.max(0, Math.rint(Math.sin(hour * Math.PI / 12) * dice.between(500, 3000)) / 1000);
    }

    private Block settlement() {
        return new Block(dice)
                .with(
                        takesFlatImbalancePrice && dice.chance(0.4) ? "imbalance_price" : "imbalance_penalty",
                        dice.price(40))
                .sometimes(0.3, "restatement_window", () -> "3h");
    }
}
