package energy.lookahead.internal.controller.expectations;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.controller.learning.ErrorLearner;
import energy.lookahead.internal.controller.learning.RecentHours;
import energy.lookahead.internal.controller.learning.RecentPrices;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Tariff;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.sites.GridPrice;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.sites.Retail;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the forecast into the prices to plan on. A shard's pairs share one; it learns only what some of them need. */
public final class Expectations {
    /** The stored form. {@code others} has the forecasts of each of the run's other series, and then each schedule. */
    public record State(
            MarketView.State view,
            RecentPrices.@Nullable State recent,
            ErrorLearner.@Nullable State learner,
            List<MarketView.State> others,
            RecentHours.@Nullable State hours) {
        public static final State EMPTY = new State(MarketView.State.EMPTY, null, null, List.of(), null);

        public int longestOutlook() {
            return others.stream().mapToInt(other -> other.outlook().length).reduce(view.outlook().length, Math::max);
        }
    }

    private static final double[] NO_VALUES = {};

    private final Timeline timeline;
    private final Retail retail;
    private final Tariff tariff;
    private final MarketView market;

    /** By the market's key, the last energy market first. */
    private final Map<String, MarketView> views = new LinkedHashMap<>();

    /** Those that plans between gates rest on. */
    private final MarketView[] heeded;

    private final @Nullable RecentPrices recent;
    private final @Nullable ErrorLearner learner;
    private final @Nullable RecentHours hours;

    /** It is set as each interval opens, before any plan is made, and so needs no storing. */
    private int openInterval;

    public Expectations(RunStarted run, State state) {
        timeline = run.settings().timeline();
        retail = run.settings().retail();
        tariff = run.settings().tariff();
        market = new MarketView(timeline, state.view());
        views.put(run.settings().markets().last(), market);
        List<Strategy> strategies = run.pairs().stream().map(Pair::strategy).toList();
        Stream<String> schedules = strategies.stream()
                .filter(Strategy::isSchedule)
                .map(Strategy::scheduleKey)
                .distinct();
        for (String key :
                Stream.concat(run.settings().otherSeries().stream(), schedules).toList()) {
            views.put(
                    key,
                    new MarketView(
                            timeline,
                            state.others().isEmpty()
                                    ? MarketView.State.EMPTY
                                    : state.others().get(views.size() - 1)));
        }
        heeded = Stream.concat(
                        Stream.of(market),
                        run.settings().retail().series().stream().map(this::market))
                .toArray(MarketView[]::new);
        boolean learns = strategies.stream()
                .anyMatch(strategy -> strategy.correction() == Strategy.Correction.LEARNED
                        || strategy.correction() == Strategy.Correction.AUTO);
        boolean remembers = learns
                || strategies.stream()
                        .anyMatch(strategy -> strategy.tunesItself()
                                || strategy.bids()
                                || strategy.soft().endValueFromRecent()
                                || strategy.soft().decayHalfLife() != null);
        recent = remembers ? new RecentPrices(timeline, state.recent()) : null;
        learner = learns ? new ErrorLearner(timeline, state.learner()) : null;
        hours = strategies.stream().anyMatch(strategy -> strategy.horizon().isPredicted())
                ? new RecentHours(timeline, requireNonNullElse(state.hours(), RecentHours.State.EMPTY))
                : null;
    }

    public State state() {
        return new State(
                market.state(),
                recent == null ? null : recent.state(),
                learner == null ? null : learner.state(),
                views.values().stream().skip(1).map(MarketView::state).toList(),
                hours == null ? null : hours.state());
    }

    /** The last energy market. */
    public MarketView market() {
        return market;
    }

    public MarketView market(String key) {
        MarketView view = views.get(key);
        if (view == null) {
            throw new BadInputException("the run has no market '" + key + "'");
        }
        return view;
    }

    /** At most so many values of a series from interval {@code start} on. A series that the run lacks has none. */
    public double[] forecastOf(String key, int start, int steps) {
        MarketView view = views.get(key);
        return view == null ? NO_VALUES : view.forecastFrom(start, steps);
    }

    /** What the grid charges in an interval that has ended. The controller sees only the market's true price, so a tariff's own prices count as last forecast. */
    public GridPrice gridPrice(int interval, double price) {
        return new GridPrice(
                tariff.buy(retail.ownBuy() ? expected(Retail.BUY, interval).orElse(price) : price),
                tariff.sell(retail.ownSell() ? expected(Retail.SELL, interval).orElse(price) : price));
    }

    /** The newest forecast of one interval in one of the run's series, if there is one. */
    public OptionalDouble expected(String key, int interval) {
        double value = market(key).forecastOf(interval);
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Only a shard with a predicted horizon has them. */
    public RecentHours recentHours() {
        return requireNonNull(hours);
    }

    /** The forecast of what the battery's energy is worth at the meter, for at most so many intervals. Where a site's series has no forecast, it is 0. */
    private RecentHours.Prices marginalPrices(int now, int steps) {
        double[] prices = market.forecastFrom(now, steps);
        double[] buy = retail.ownBuy() ? forecastOf(Retail.BUY, now, steps) : prices;
        double[] sell = retail.ownSell() ? forecastOf(Retail.SELL, now, steps) : prices;
        double[] loadMwh = forecastOf(Site.LOAD, now, steps);
        double[] generationMwh = forecastOf(Site.GENERATION, now, steps);
        double[] charging = new double[Math.min(buy.length, sell.length)];
        double[] discharging = new double[charging.length];
        for (int step = 0; step < charging.length; step++) {
            charging[step] = tariff.buy(buy[step]);
            discharging[step] = tariff.sell(sell[step]);
        }
        for (int step = 0; step < Math.min(charging.length, Math.max(loadMwh.length, generationMwh.length)); step++) {
            GridPrice marginal = new Meter(
                            retail.connection(),
                            timeline.intervalHours(),
                            step < loadMwh.length ? loadMwh[step] : 0,
                            step < generationMwh.length ? generationMwh[step] : 0)
                    .atTheMargin(new GridPrice(charging[step], discharging[step]));
            charging[step] = marginal.buy();
            discharging[step] = marginal.sell();
        }
        return new RecentHours.Prices(charging, discharging);
    }

    /** The site's meter in the interval that opened last. */
    public Meter meter() {
        List<Reading> readings = new ArrayList<>(Site.SERIES.size());
        for (String key : Site.SERIES) {
            MarketView view = views.get(key);
            if (view != null) {
                readings.add(new Reading(key, view.lastPrice()));
            }
        }
        return retail.meter(timeline.intervalHours(), readings);
    }

    public int openInterval() {
        return openInterval;
    }

    /** Every shard is told every schedule, also those of other shards' strategies. */
    public boolean concerns(Forecast forecast) {
        return !forecast.series().startsWith(Strategy.SCHEDULES) || views.containsKey(forecast.series());
    }

    public void observe(int interval, double price) {
        market.observe(interval, price);
        learn(interval, price);
    }

    /** The price of the interval that has just ended has not come. */
    public void miss(int interval) {
        market.miss(interval);
        if (learner != null) {
            learner.giveUpBefore(interval - timeline.steps(Duration.ofDays(1)));
        }
    }

    /** Takes a price that was missed, just before interval {@code now} opens. */
    public void observeLate(int interval, double price, int now) {
        market.observeLate(price, now - 1 - interval);
        learn(interval, price);
    }

    private void learn(int interval, double price) {
        if (recent != null) {
            recent.observe(interval, price);
        }
        if (learner != null) {
            learner.observe(interval, price);
        }
        if (hours != null) {
            Meter meter = meter();
            hours.observe(
                    interval, meter.atTheMargin(gridPrice(interval, price)), meter.loadMw() - meter.generationMw());
        }
    }

    /** Whether a forecast that plans between gates rest on has come since the last interval opened. */
    public boolean hasNews() {
        for (MarketView view : heeded) {
            if (view.hasFreshForecast()) {
                return true;
            }
        }
        return false;
    }

    public void intervalHandled() {
        for (MarketView view : heeded) {
            view.intervalHandled();
        }
    }

    /** Call as each interval opens, before any plan is made. The views of a site's series keep what is measured of them. */
    public void open(int now, List<Reading> readings) {
        openInterval = now;
        for (Reading reading : readings) {
            if (Site.SERIES.contains(reading.series())) {
                market(reading.series()).observe(now, reading.value());
            }
        }
        if (hours != null) {
            hours.open(now, steps -> marginalPrices(now, steps));
        }
        if (learner != null && market.hasFreshForecast()) {
            learner.receive(
                    now, market.forecastFrom(now, Forecast.MAX_INTERVALS), requireNonNull(recent), market.lastError());
        }
    }

    /** The forecast from {@code now} with this correction, and then with the strategy's decay. */
    public double[] prices(int now, double[] forecast, Strategy.Correction correction, Strategy strategy) {
        double[] prices = switch (correction) {
            case NONE -> forecast;
            case LAST_ERROR -> {
                double fade = fadePerStep(strategy.correctionHalfLife());
                yield shifted(forecast, market.lastError() * fade, fade);
            }
            case LEARNED -> requireNonNull(learner).correct(now, forecast);
            case AUTO -> throw new IllegalArgumentException("auto stands for one of the other corrections");
        };
        Duration decay = strategy.soft().decayHalfLife();
        return decay == null
                ? prices
                : decayed(prices, requireNonNull(recent).profileFrom(now, prices.length), fadePerStep(decay));
    }

    /** Prices from {@code now}, continued up to so many steps by the recent daily profile, as far as that is known. */
    public double[] continued(int now, double[] prices, int steps) {
        if (prices.length >= steps) {
            return prices;
        }
        double[] longer = requireNonNull(recent).profileFrom(now, steps);
        System.arraycopy(prices, 0, longer, 0, prices.length);
        int known = prices.length;
        while (known < steps && !Double.isNaN(longer[known])) {
            known++;
        }
        return known == steps ? longer : Arrays.copyOf(longer, known);
    }

    private double fadePerStep(Duration halfLife) {
        return StrictMath.pow(0.5, timeline.intervalHours() / Durations.hours(halfLife));
    }

    /** Each step keeps the share {@code fade} of the shift of the one before. */
    public static double[] shifted(double[] forecast, double firstShift, double fade) {
        double[] prices = new double[forecast.length];
        double shift = firstShift;
        for (int step = 0; step < prices.length; step++) {
            prices[step] = forecast[step] + shift;
            shift *= fade;
        }
        return prices;
    }

    private static double[] decayed(double[] forecast, double[] profile, double fade) {
        double[] prices = new double[forecast.length];
        double trust = 1;
        for (int step = 0; step < prices.length; step++) {
            prices[step] =
                    Double.isNaN(profile[step]) ? forecast[step] : trust * forecast[step] + (1 - trust) * profile[step];
            trust *= fade;
        }
        return prices;
    }

    /** The correction that accuracy alone speaks for. */
    public Strategy.Correction favouredCorrection() {
        return learner != null && learner.hasProvedItself() ? Strategy.Correction.LEARNED : Strategy.Correction.NONE;
    }

    /** The median of the last day's prices; NaN before the first. */
    public double typicalPrice() {
        return requireNonNull(recent).typicalPrice();
    }
}
