package energy.lookahead.internal.controller;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.expectations.MarketView;
import energy.lookahead.internal.controller.plant.Plant;
import energy.lookahead.internal.controller.trading.ShardContext;
import energy.lookahead.internal.controller.trading.Witness;
import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.LatePrice;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.events.TelemetryRead;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Workload;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.optimiser.Solvers;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The controller of one shard, with its batteries. What it emits depends on the events alone; the stopwatch
 * only labels plans with their solve time.
 */
public final class ShardController {
    /** The stored form of what each pair has. {@code amended} holds the strategies that have been amended, as they now stand. */
    public record FleetState(
            int nextInterval,
            List<Operator.State> operators,
            List<Plant.State> plants,
            @Nullable Undelivered undelivered,
            List<Strategy> amended) {}

    /** An interval that has opened. In a shard with bids, it is delivered only when its price has come. */
    public record Undelivered(List<Reading> readings, List<Position> placed) {}

    private static final long BYTES_A_PAIR = 1_800;
    private static final long BYTES_A_BIDDER = 2_500;

    private final Solvers solvers;
    private final LongSupplier stopwatch;
    private final Timeline timeline;

    private final List<Plan> made = new ArrayList<>();
    private final List<Position> placed = new ArrayList<>();
    private final boolean bids;
    private final List<Strategy> amended;
    private Witness witness = Witness.NONE;
    private RunStarted run;
    private Expectations expectations;
    private ShardPairs pairs;
    private @Nullable Undelivered undelivered;
    private int nextInterval;
    private int nextDay;
    private int longestForecast;
    private long plannedSteps;

    public ShardController(RunStarted run, Solvers solvers, LongSupplier stopwatch) {
        this(
                run,
                solvers,
                stopwatch,
                Expectations.State.EMPTY,
                new FleetState(
                        0,
                        Collections.nCopies(run.pairs().size(), Operator.State.INITIAL),
                        run.pairs().stream()
                                .map(pair ->
                                        new Plant.State(pair.battery().storage().initialMwh(), 1, 0))
                                .toList(),
                        null,
                        List.of()));
    }

    /** Resumes from stored state. */
    public ShardController(
            RunStarted run,
            Solvers solvers,
            LongSupplier stopwatch,
            Expectations.State marketState,
            FleetState fleetState) {
        amended = new ArrayList<>(fleetState.amended());
        this.run = run.amendedBy(amended);
        this.solvers = solvers;
        this.stopwatch = stopwatch;
        timeline = run.settings().timeline();
        requireRoomFor(Math.max(1, marketState.longestOutlook()));
        expectations = new Expectations(this.run, marketState);
        pairs = pairs(fleetState.operators(), fleetState.plants());
        bids = run.bids();
        undelivered = fleetState.undelivered();
        if (undelivered != null) {
            pairs.read(meter(undelivered.readings()), false, false);
        }
        nextInterval = fleetState.nextInterval();
        nextDay = timeline.nextDay(nextInterval - 1);
    }

    private ShardPairs pairs(List<Operator.State> operators, List<Plant.State> plants) {
        return new ShardPairs(
                run,
                new ShardContext(run.settings(), expectations, solvers, stopwatch, made::add, placed::add, witness),
                operators,
                plants);
    }

    /** Lets a witness see every decision from here on. Call it before the first event. */
    public void watchedBy(Witness other) {
        witness = other;
        pairs = pairs(pairs.operatorStates(), pairs.plantStates());
    }

    /** Sets the shard up again from its own state, as a restart would, but under the new settings. */
    private void amend(Strategy strategy) {
        amended.removeIf(earlier -> earlier.name().equals(strategy.name()));
        amended.add(strategy);
        run = run.amendedBy(List.of(strategy));
        plannedSteps = Workload.require(run.pairs(), run.totalPairs(), timeline, longestForecast);
        expectations = new Expectations(run, expectations.state());
        pairs = pairs(pairs.operatorStatesUnder(strategy), pairs.plantStates());
    }

    /** How long its plans can get shows only with the forecasts, so the limits are checked again as those grow. */
    private void requireRoomFor(int forecastSteps) {
        if (forecastSteps > longestForecast) {
            plannedSteps = Workload.require(run.pairs(), run.totalPairs(), timeline, forecastSteps);
            longestForecast = forecastSteps;
        }
    }

    /** Roughly, on the heap. */
    public long heldBytes() {
        return (BYTES_A_PAIR + (bids ? BYTES_A_BIDDER : 0)) * run.pairs().size()
                + 2L * Double.BYTES * (plannedSteps + longestForecast);
    }

    /** One in the same state, whose events leave this one as it is. */
    public ShardController copy() {
        return new ShardController(run, solvers, stopwatch, marketState(), fleetState());
    }

    /** The newest forecast of the last energy market, from the interval that has opened. */
    public double[] forecast() {
        return expectations.market().forecastFrom(nextInterval - 1, Forecast.MAX_INTERVALS);
    }

    /** Of a stepped pair, as the last interval opened: its net export for the interval whose gate closed, before any reply. */
    public double proposedMwh(int pair) {
        return pairs.proposedMwh(pair);
    }

    public Expectations.State marketState() {
        return expectations.state();
    }

    public FleetState fleetState() {
        return new FleetState(
                nextInterval, pairs.operatorStates(), pairs.plantStates(), undelivered, List.copyOf(amended));
    }

    /**
     * Handles any event after {@link RunStarted}.
     *
     * @throws BadInputException if the event is out of place; the controller is then of no further use
     */
    public void apply(MarketEvent event, Consumer<PlanEvent> plans, Consumer<ActionEvent> actions) {
        if (undelivered != null && (event instanceof IntervalOpened || event instanceof RunEnded)) {
            throw new BadInputException("the price of " + timeline.shown(timeline.startOf(nextInterval - 1))
                    + " never came, and the bids cannot clear without it");
        }
        if (event instanceof IntervalOpened opened) {
            expect(opened.start(), nextInterval, "interval");
            open(opened, plans, actions);
        } else if (event instanceof PriceObserved observed) {
            expect(observed.start(), nextInterval - 1, "price");
            observe(observed, actions);
        } else if (event instanceof LatePrice late) {
            requirePast(late.start().plus(timeline.interval()), "price");
            expectations.observeLate(timeline.indexOf(late.start()), late.price(), nextInterval);
        } else if (event instanceof TelemetryRead read) {
            for (BatteryReading reading : read.readings()) {
                requirePast(reading.time(), "reading");
                pairs.measure(reading, nextInterval);
            }
        } else if (event instanceof PriceHistory history) {
            Require.that(nextInterval == 0, "the prices before the run", "come after its first interval has opened");
            pairs.learnFrom(history);
        } else if (event instanceof StrategyAmended amendment) {
            amend(amendment.strategy());
        } else if (event instanceof Forecast forecast && expectations.concerns(forecast)) {
            MarketView market = expectations.market(forecast.series());
            market.receive(forecast, nextInterval);
            requireRoomFor(market.outlookSteps());
        } else if (event instanceof AvailabilityChanged availability) {
            availability.changes().forEach(pairs::change);
        } else if (event instanceof RunEnded ended) {
            expect(timeline.startOf(ended.intervals()), nextInterval, "end");
            plans.accept(ended);
            actions.accept(ended);
        } else if (event instanceof RunFailed failed) {
            plans.accept(failed);
            actions.accept(failed);
        } else if (event instanceof RunStarted) {
            throw new BadInputException("the run was started twice");
        }
    }

    private void observe(PriceObserved observed, Consumer<ActionEvent> actions) {
        int interval = nextInterval - 1;
        if (undelivered != null) {
            deliver(
                    undelivered,
                    observed.lacksPrice() ? OptionalDouble.empty() : OptionalDouble.of(observed.price()),
                    actions);
            undelivered = null;
        }
        if (observed.lacksPrice()) {
            expectations.miss(interval);
            pairs.miss(interval, observed.price());
        } else {
            expectations.observe(interval, observed.price());
            pairs.observe(interval, observed.price());
        }
    }

    private void requirePast(Instant known, String what) {
        if (known.isAfter(timeline.startOf(nextInterval))) {
            throw new BadInputException(
                    "a " + what + " that is known only at " + timeline.shown(known) + " comes before its time");
        }
    }

    private void expect(Instant actual, int interval, String what) {
        if (!actual.equals(timeline.startOf(interval))) {
            throw new BadInputException("expected the " + what + " of " + timeline.shown(timeline.startOf(interval))
                    + " but got that of " + timeline.shown(actual));
        }
    }

    /** The keys of the markets that close, by the first interval of their delivery day. */
    private SortedMap<Integer, List<String>> closing(List<Gate> gates, int now) {
        SortedMap<Integer, List<String>> closing = new TreeMap<>();
        for (Gate gate : gates) {
            int day = timeline.indexOf(gate.start());
            if (day < now || run.settings().markets().auction(gate.market()).isEmpty()) {
                throw new BadInputException(
                        "the gate of " + gate.market() + " is for a day that has begun, or for no auction of the run");
            }
            closing.computeIfAbsent(day, first -> new ArrayList<>()).add(gate.market());
        }
        return closing;
    }

    private void open(IntervalOpened opened, Consumer<PlanEvent> plans, Consumer<ActionEvent> actions) {
        int now = nextInterval++;
        boolean newDay = now >= nextDay;
        pairs.read(meter(opened.readings()), newDay, newDay && now == timeline.nextMonth(now - 1));
        nextDay = newDay ? timeline.nextDay(now) : nextDay;
        expectations.open(now, opened.readings());
        pairs.open(now);
        pairs.bid(now, closing(opened.gates(), now));
        pairs.decide(now, opened.reply());
        expectations.intervalHandled();
        if (!made.isEmpty()) {
            plans.accept(new IntervalPlans(opened.start(), List.copyOf(made)));
        }
        Undelivered interval = new Undelivered(opened.readings(), List.copyOf(placed));
        made.clear();
        placed.clear();
        if (bids) {
            undelivered = interval;
        } else {
            deliver(interval, OptionalDouble.empty(), actions);
        }
    }

    private Meter meter(List<Reading> readings) {
        return run.settings().retail().meter(timeline.intervalHours(), readings);
    }

    private void deliver(Undelivered interval, OptionalDouble price, Consumer<ActionEvent> actions) {
        int now = nextInterval - 1;
        actions.accept(new IntervalActions(
                timeline.startOf(now), pairs.deliver(now, interval.readings(), price), interval.placed()));
    }
}
