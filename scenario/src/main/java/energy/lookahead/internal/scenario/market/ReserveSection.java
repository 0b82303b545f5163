package energy.lookahead.internal.scenario.market;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.markets.Headroom;
import energy.lookahead.internal.core.markets.PriceSeries;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.ReserveCatalogue;
import energy.lookahead.internal.core.markets.ReserveProduct;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.series.History;
import energy.lookahead.internal.marketdata.series.Quote;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.values.CapacityUnit;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One entry of {@code markets.reserves}. */
public final class ReserveSection {
    static final List<String> KEYS = List.of(
            "name",
            "product",
            "prices",
            "forecast",
            "gate",
            "block",
            "price_per",
            "step_mw",
            "up_mw_per_mw",
            "down_mw_per_mw",
            "up_hours",
            "down_hours",
            "max_mw",
            "price_share",
            "activation");

    private static final List<String> POWER_KEYS = List.of("up_mw_per_mw", "down_mw_per_mw");
    private static final int MOST_NAMED = 3;

    private ReserveSection() {}

    static Reserve read(Section section, Timeline timeline) {
        section.allow(KEYS);
        Optional<ReserveProduct> preset = section.find("product").map(value -> value.oneOf(ReserveCatalogue.ALL));
        if (preset.isEmpty()
                && !(section.has("name")
                        && section.has("gate")
                        && section.has("block")
                        && POWER_KEYS.stream().anyMatch(section::has))) {
            throw section.self()
                    .error("this reserve needs a product, one of " + String.join(", ", ReserveCatalogue.ALL.keySet())
                            + "; or else name, gate, block, and up_mw_per_mw or down_mw_per_mw");
        }
        Headroom perMw = preset.map(ReserveProduct::perMw).orElse(Headroom.NONE);
        return section.build(() -> {
            ReserveProduct product = new ReserveProduct(
                    section.find("gate")
                            .map(Value::timeOfDay)
                            .orElseGet(() -> preset.orElseThrow().gate()),
                    section.find("block")
                            .map(Value::duration)
                            .orElseGet(() -> preset.orElseThrow().block()),
                    section.oneOf(
                            "price_per", preset.map(ReserveProduct::pricePer).orElse(ReserveProduct.PricePer.HOUR)),
                    section.number("step_mw", preset.map(ReserveProduct::stepMw).orElse(0.0)),
                    new Headroom(
                            section.number("up_mw_per_mw", perMw.upMw()),
                            section.number("down_mw_per_mw", perMw.downMw()),
                            section.number("up_hours", perMw.upMwh()),
                            section.number("down_hours", perMw.downMwh())));
            Require.that(
                    timeline.divides(product.block()),
                    "block",
                    "is " + Durations.format(product.block()) + " but must be a whole number of the run's intervals of "
                            + Durations.format(timeline.interval())
                            + "; set a finer resolution under the energy prices");
            return new Reserve(
                    name(section),
                    product,
                    section.numberOrNull("max_mw"),
                    section.number("price_share", 1),
                    section.has("activation"));
        });
    }

    static String name(Section section) {
        return section.find("name")
                .or(() -> section.find("product"))
                .map(Value::text)
                .orElse("");
    }

    /** Decides which rows of a file are meant, where it has both directions. */
    static Purpose purpose(Reserve reserve) {
        return !reserve.product().servesDown()
                ? Purpose.RESERVE_UP
                : reserve.product().servesUp() ? Purpose.RESERVE_BOTH : Purpose.RESERVE_DOWN;
    }

    /** Refuses a file whose prices are for other spans than the product's, which would be paid wrongly and unnoticed. */
    static void requireFitting(Reserve reserve, Section section, History prices, Timeline timeline) {
        if (prices.description().unit() instanceof CapacityUnit unit
                && unit.hourly()
                && reserve.product().pricePer() == ReserveProduct.PricePer.BLOCK
                && reserve.product().block().toSeconds() != 3600
                && !section.has("price_per")) {
            throw section.get("prices")
                    .error(
                            "the prices of " + reserve.name() + " are in " + unit.label()
                                    + ", but its product is priced by the block; set price_per to hour, or to block if the file's unit is wrong");
        }
        for (Quote quote : prices.within(timeline.start(), requireNonNull(timeline.end()))) {
            Instant start = Instant.ofEpochSecond(quote.start());
            int first = timeline.indexOf(start);
            if (first > 0
                    && quote.seconds() > 3600
                    && quote.seconds() >= reserve.product().block().toSeconds()
                    && reserve.productEnd(timeline, first - 1) != first) {
                throw section.get("prices")
                        .error("the prices of " + reserve.name() + " have a block from " + timeline.shown(start)
                                + ", but its blocks of "
                                + Durations.format(reserve.product().block()) + " count from midnight in "
                                + timeline.zoneName()
                                + "; set the market's zone under the energy prices, or another block");
            }
        }
    }

    /** Such a file is likely of a market with other blocks. {@code prices} are on the run's grid. */
    static void tellOfChangesWithinBlocks(
            Reserve reserve, double[] prices, Timeline timeline, Consumer<String> notices) {
        IntStream.range(1, prices.length)
                .filter(i -> prices[i] != prices[i - 1] && reserve.productEnd(timeline, i - 1) != i)
                .findFirst()
                .ifPresent(
                        i -> notices.accept(
                                "Warning: the prices of " + reserve.name() + " change within a block, first at "
                                        + timeline.shown(timeline.startOf(i)) + ". Its blocks of "
                                        + Durations.format(reserve.product().block())
                                        + " count from midnight in " + timeline.zoneName()
                                        + ", and each is sold whole, at its mean price. Check the block's length and the market's zone."));
    }

    /** Refuses a reserve that no battery can hold, and tells of those that cannot. */
    public static void requireHoldable(Reserve reserve, List<Battery> batteries, Consumer<String> notices) {
        double stepMw = reserve.product().stepMw();
        List<Battery> unable = batteries.stream()
                .filter(battery ->
                        reserve.mostHeldMw(battery) == 0 || reserve.mostHeldMw(battery) < stepMw * (1 - 1e-9))
                .toList();
        if (unable.size() == batteries.size()) {
            Battery best = Collections.max(batteries, Comparator.comparingDouble(reserve::mostHeldMw));
            double mostMw = reserve.mostHeldMw(best);
            throw mostMw == 0
                    ? BadInputException.forKey(
                            "reserves",
                            "lists " + reserve.name()
                                    + ", which no battery can ever hold, as it needs power in a direction in which they have none")
                    : BadInputException.forKey(
                            "step_mw",
                            "of the reserve " + reserve.name() + " is " + Decimals.plain(stepMw) + ", but the battery "
                                    + best.name() + " can hold at most " + Decimals.rounded(mostMw, 6)
                                    + " MW of it; set step_mw: 0 for a battery that sells through a pool");
        } else if (!unable.isEmpty()) {
            notices.accept("The reserve " + reserve.name() + " can never be held by "
                    + Wording.some(unable.stream().map(Battery::name).toList(), MOST_NAMED) + ".");
        }
    }

    static void requireActivation(PriceSeries activation, Timeline timeline, Value key) {
        for (int i = 0; i < activation.prices().length; i++) {
            if (Math.abs(activation.prices()[i]) > 1) {
                throw key.error("activation is " + Decimals.plain(activation.prices()[i]) + " at "
                        + timeline.shown(timeline.startOf(i))
                        + " but must be from -1 to 1; choose another series, or set scale");
            }
        }
    }
}
