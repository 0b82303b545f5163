package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.events.AuctionCleared;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.core.markets.Intraday;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.sites.Site;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds each market's forecasts against its prices as the events go by. It keeps only what is still open. */
final class ForecastAudit {
    private final Timeline timeline;
    private final Markets markets;
    private final Map<String, Deque<Forecast>> standing = new HashMap<>();
    private final Map<String, Tally> atGate = new HashMap<>();
    private final Tally dayAhead = new Tally();
    private final int gateSteps;
    private final int daySteps;

    /** Errors so far, and the halves of those that wait for their other half, by interval. */
    private static final class Tally {
        private final Map<Integer, Double> waiting = new HashMap<>();
        private double sum;
        private long count;

        /** A price or what was expected of it, in either order. NaN if nothing was. */
        void add(int interval, double value) {
            Double other = waiting.remove(interval);
            if (other == null) {
                waiting.put(interval, value);
            } else if (!Double.isNaN(value - other)) {
                sum += Math.abs(value - other);
                count++;
            }
        }

        double mean() {
            return sum / count;
        }
    }

    ForecastAudit(RunSettings settings) {
        timeline = settings.timeline();
        markets = settings.markets();
        gateSteps = markets.intradayLeadSteps(timeline);
        daySteps = timeline.steps(Duration.ofDays(1));
    }

    void hear(MarketEvent event) {
        if (event instanceof Forecast forecast) {
            Deque<Forecast> newestFirst = standing.computeIfAbsent(forecast.series(), key -> new ArrayDeque<>());
            if (newestFirst.isEmpty()
                    || !forecast.issued().isBefore(newestFirst.getFirst().issued())) {
                newestFirst.addFirst(forecast);
            }
        } else if (event instanceof IntervalOpened opened) {
            opened(timeline.indexOf(opened.start()), opened.gates());
            measured(timeline.indexOf(opened.start()), opened.readings());
        } else if (event instanceof AuctionCleared result) {
            int first = timeline.indexOf(result.start());
            for (int i = 0; i < result.prices().length; i++) {
                tally(result.market()).add(first + i, result.prices()[i]);
            }
        } else if (event instanceof PriceObserved observed && markets.intraday() != null) {
            int interval = timeline.indexOf(observed.start());
            double price = observed.lacksPrice() ? Double.NaN : observed.price();
            tally(Intraday.KEY).add(interval, price);
            if (interval >= daySteps) {
                dayAhead.add(interval, price);
            }
        }
    }

    private void opened(int now, List<Gate> gates) {
        for (Deque<Forecast> forecasts : standing.values()) {
            while (forecasts.size() > 1 && end(forecasts.getLast()) <= now) {
                forecasts.removeLast();
            }
        }
        for (Gate gate : gates) {
            for (int i = timeline.indexOf(gate.start()); i < timeline.indexOf(gate.end()); i++) {
                tally(gate.market()).add(i, expected(gate.market(), i));
            }
        }
        if (markets.intraday() != null) {
            // Gates that have passed are held at the run's start.
            for (int i = now == 0 ? 0 : now + gateSteps; i <= now + gateSteps; i++) {
                tally(Intraday.KEY).add(i, expected(Intraday.KEY, i));
            }
            dayAhead.add(now + daySteps, expected(Intraday.KEY, now + daySteps));
        }
    }

    /** A site has no gate, so its forecasts are judged a day ahead. */
    private void measured(int now, List<Reading> readings) {
        for (Reading reading : readings) {
            if (Site.SERIES.contains(reading.series())) {
                tally(reading.series()).add(now + daySteps, expected(reading.series(), now + daySteps));
                if (now >= daySteps) {
                    tally(reading.series()).add(now, reading.value());
                }
            }
        }
    }

    private int end(Forecast forecast) {
        return timeline.indexOf(forecast.start()) + forecast.prices().length;
    }

    private double expected(String market, int interval) {
        for (Forecast forecast : standing.computeIfAbsent(market, key -> new ArrayDeque<>())) {
            int step = interval - timeline.indexOf(forecast.start());
            if (step >= 0 && step < forecast.prices().length) {
                return forecast.prices()[step];
            }
        }
        return Double.NaN;
    }

    private Tally tally(String market) {
        return atGate.computeIfAbsent(market, key -> new Tally());
    }

    ForecastError of(String market) {
        if (Site.SERIES.contains(market)) {
            return new ForecastError(Double.NaN, tally(market).mean());
        }
        return new ForecastError(tally(market).mean(), market.equals(Intraday.KEY) ? dayAhead.mean() : Double.NaN);
    }
}
