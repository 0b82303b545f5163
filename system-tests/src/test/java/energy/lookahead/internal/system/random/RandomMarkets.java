package energy.lookahead.internal.system.random;

import energy.lookahead.internal.core.markets.ReserveCatalogue;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of a random scenario that describe markets, forecasts and the faults of the feed. */
record RandomMarkets(Dice dice, RandomSeries series) {
    private Block block() {
        return new Block(dice);
    }

    Block markets(boolean reserves) {
        Block markets = block();
        boolean dayAhead = dice.chance(0.75);
        boolean intraday = !dayAhead || dice.chance(0.65);
        int leadMinutes = intraday ? dice.oneOf(0, 0, 5, 30, 30, 60, 180, 720) : 0;
        if (dayAhead) {
            markets.with(
                    "day_ahead", dayAhead(intraday ? dice.oneOf(60, series.minutes) : series.minutes, leadMinutes));
        }
        if (intraday) {
            Block prices = series.prices(series.minutes);
            markets.with(
                    "intraday",
                    block().with("prices", dayAhead ? prices : series.spanning(prices))
                            .with("gate", leadMinutes + "m")
                            .sometimes(0.4, "fee_per_mwh", () -> dice.price(0.15, 5))
                            .sometimes(0.8, "forecast", () -> forecast(dayAhead ? "day_ahead" : "profile")));
        }
        return markets.sometimes(0.25, "imbalance", this::imbalance)
                .sometimes(reserves ? 1 : 0, "reserves", () -> reserves(leadMinutes));
    }

    private Block dayAhead(int productMinutes, int leadMinutes) {
        Block auction = block().with("prices", series.spanning(series.prices(productMinutes)))
                .sometimes(0.3, "fee_per_mwh", () -> dice.price(0.1, 3))
                .sometimes(0.8, "forecast", () -> forecast("profile"));
        String zone = zone();
        return dice.chance(0.4)
                ? auction.with("gate", gate(leadMinutes) + zone).with("published", "23:45" + zone)
                : auction;
    }

    /** What follows a time of day: nothing, or a zone that may be hours or half hours off the run's. */
    private String zone() {
        return dice.oneOf("", "", " UTC", " Europe/Brussels", " America/Chicago", " Asia/Kolkata");
    }

    /** An auction must close before the intraday market freezes the first interval of its delivery day. */
    private String gate(int leadMinutes) {
        return dice.oneOf(Stream.of("00:30", "02:30", "09:20", "12:00", "16:00", "23:30")
                .filter(gate -> LocalTime.parse(gate).toSecondOfDay() / 60 + leadMinutes <= 24 * 60)
                .toList());
    }

    private Block imbalance() {
        return dice.chance(0.5)
                ? block().with("prices", series.prices(series.minutes))
                : block().with("short", series.prices(series.minutes)).with("long", series.prices(60));
    }

    private List<Block> reserves(int leadMinutes) {
        return IntStream.range(0, dice.oneOf(1, 1, 1, 2, 2, 3))
                .mapToObj(number -> reserve(number, leadMinutes))
                .toList();
    }

    /** Even the smallest random battery can hold one step of any reserve. */
    private Block reserve(int number, int leadMinutes) {
        double mean = dice.oneOf(3, 15, 60);
        double spread = dice.oneOf(0.6, 0.6, 2.0);
        double stepMw = dice.size(0, 0, 0, 0.18);
        // Many short blocks in steps would take the search for their sizes too long.
        List<String> blocks = stepMw > 0 ? List.of("4h", "12h") : List.of(series.minutes + "m", "1h", "2h", "24h");
        boolean activated = dice.chance(0.35);
        String product = dice.oneOf(List.copyOf(ReserveCatalogue.ALL.keySet()));
        boolean ownDay = dice.chance(0.25);
        String dayStart = dice.oneOf("23:00", "23:00", "02:00", "07:00");
        int earlierMinutes = (ownDay ? dayStart.equals("23:00") : product.startsWith("gb-")) ? 60 + 1 : 0;
        return block().with("name", "r" + number)
                .with("product", product)
                .with(
                        "prices",
                        series.file(
                                "price",
                                60,
                                hour -> dice.price(Math.rint(100 * mean * (1 + spread * dice.gaussian())) / 100)))
                .with("step_mw", stepMw)
                .sometimes(0.8, "forecast", () -> forecast("profile"))
                .sometimes(ownDay ? 1 : 0, "day_start", () -> dayStart)
                .sometimes(
                        ownDay || leadMinutes > 180 ? 1 : 0.3,
                        "gate",
                        () -> gate(leadMinutes + earlierMinutes) + zone())
                .sometimes(stepMw > 0 ? 1 : 0.4, "block", () -> dice.oneOf(blocks))
                .sometimes(0.15, "price_per", () -> dice.oneOf("hour", "block"))
                .sometimes(0.15, "up_hours", () -> dice.oneOf(0.0, 0.25, 2.0))
                .sometimes(0.15, "down_hours", () -> dice.oneOf(0.0, 0.25, 2.0))
                .sometimes(0.15, "max_mw", () -> dice.size(0.5, 3))
                .sometimes(0.15, "price_share", () -> 0.7)
                .sometimes(0.2, "margin_hours", () -> dice.oneOf(0.1, 0.5))
                .sometimes(0.15, "alert_hours", () -> 0)
                .sometimes(0.15, "alert_mw_per_mw", () -> dice.oneOf(0.5, 1.0))
                .sometimes(activated ? 0.5 : 0, "energy_prices", () -> series.prices(series.minutes))
                .sometimes(activated ? 1 : 0, "activation", this::activation);
    }

    private Block activation() {
        Map<String, Object> invented = Map.of("noise", Map.of("variance", 0.1), "clip_min", -1, "clip_max", 1);
        return dice.chance(0.2)
                ? block().with("synthetic", invented)
                : series.file("share", series.minutes, hour -> dice.between(-50, 50) / 100.0);
    }

    /** {@code learned} is the model that learns from public prices in this market. */
    Block forecast(String learned) {
        if (dice.chance(0.08)) {
            return series.forecastFile()
                    .with("model", "file")
                    .sometimes(0.3, "uncertainty", () -> dice.oneOf(0.0, 0.5, 2.0));
        }
        String model = dice.oneOf("perfect", "perfect", "noisy", "noisy", "persistence", learned);
        Block forecast = block().with("model", model)
                .sometimes(0.5, "every", () -> series.span(dice.oneOf(3, 26)))
                .sometimes(0.1, "first_at", () -> dice.oneOf("01:00", "11:30 UTC"))
                .sometimes(0.4, "length", () -> series.span(dice.oneOf(6, 60)));
        if (model.equals("noisy") && dice.chance(0.2)) {
            List<Block> byLead = List.of(
                    block().with("lead", 0).with("sigma", dice.price(0, 2)),
                    block().with("lead", "5h").with("sigma", dice.price(5, 30)).with("shrink", dice.oneOf(0.3, 1.0)));
            forecast.with("error", block().with("by_lead", byLead).with("offset_share", dice.oneOf(0.0, 0.5)));
        } else if (model.equals("noisy")) {
            forecast.with("uncertainty", dice.price(0.3, 1, 3))
                    .sometimes(
                            0.3,
                            "error",
                            () -> block().with("growth", dice.oneOf("linear", "exponential", "seasonal"))
                                    .with("bias", dice.price(0, 5)));
        }
        return forecast;
    }

    Block feed() {
        Block feed = block().sometimes(0.4, "drop_share", () -> dice.oneOf(0.2, 0.6))
                .sometimes(0.4, "silences", () -> List.of(episode("for")))
                .sometimes(0.3, "shocks", () -> List.of(episode("for").with("size", dice.price(80, 400))))
                .sometimes(0.3, "corrections", () -> List.of(episode("after").with("size", dice.price(25))));
        return dice.chance(0.3) ? feed.with("late_share", 0.5).with("late_by", series.span(5)) : feed;
    }

    Block episode(String lengthKey) {
        Block episode = dice.chance(0.5)
                ? block().with("per_day", dice.oneOf(1, 3))
                : block().with("at", series.minutes * dice.between(0, series.hours * 60 / series.minutes - 1) + "m");
        return episode.with(lengthKey, dice.oneOf("20m", "2h", "7h", "30h"));
    }

    /** Fees alone, as the tariff beside several markets must be. */
    Block fees() {
        return block().sometimes(0.6, "buy_fee", () -> dice.price(2, 30, -3))
                .sometimes(0.4, "sell_fee", () -> dice.price(1, -4));
    }

    /** A tariff's own price: fixed, by the time of day, or in a file. */
    Object rate(double usual) {
        return switch (dice.between(1, 3)) {
            case 1 -> dice.price(usual);
            case 2 -> {
                String zone = zone();
                yield block().with("01:00" + zone, dice.price(usual / 4, -usual / 10))
                        .with("06:00" + zone, dice.price(usual));
            }
            default -> series.priceFile(series.minutes, hour -> Math.rint(usual * (1 + 0.6 * dice.gaussian())));
        };
    }
}
