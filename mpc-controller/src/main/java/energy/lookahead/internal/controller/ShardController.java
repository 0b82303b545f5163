package energy.lookahead.internal.controller;

import energy.lookahead.internal.controller.expectations.Expectations;
import energy.lookahead.internal.controller.expectations.MarketView;
import energy.lookahead.internal.controller.plant.Plant;
import energy.lookahead.internal.controller.trading.Operator;
import energy.lookahead.internal.core.events.ActionEvent;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.events.IntervalActions;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.IntervalPlans;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.PlanEvent;
import energy.lookahead.internal.core.events.PriceObserved;
import energy.lookahead.internal.core.events.RunEnded;
import energy.lookahead.internal.core.events.RunFailed;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Position;
import energy.lookahead.internal.core.markets.Gate;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.runs.Workload;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.sites.Site;
import energy.lookahead.internal.core.strategies.Plan;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.optimiser.Solvers;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The controller of one shard, with its simulated batteries. What it emits depends on the events alone; the stopwatch
 * only labels plans with their solve time.
 */
public final class ShardController {
    /** The stored form of what each pair has. */
    public record FleetState(
            int nextInterval,
            List<Operator.State> operators,
            List<Plant.State> plants,
            @Nullable Undelivered undelivered) {}

    /** An interval that has opened. In a shard with bids, it is delivered only when its price has come. */
    public record Undelivered(List<Reading> readings, List<Position> placed) {}

    private static final long BYTES_A_PAIR = 1_500;
    private static final long BYTES_A_BIDDER = 2_500;

    private final RunStarted run;
    private final Solvers solvers;
    private final LongSupplier stopwatch;
    private final Timeline timeline;
    private final Expectations expectations;
    private final Operator[] operators;
    private final Plant[] plants;
    private final boolean bids;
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
                        null));
    }

    /** Resumes from stored state. */
    public ShardController(
            RunStarted run,
            Solvers solvers,
            LongSupplier stopwatch,
            Expectations.State marketState,
            FleetState fleetState) {
        this.run = run;
        this.solvers = solvers;
        this.stopwatch = stopwatch;
        timeline = run.settings().timeline();
        requireRoomFor(Math.max(1, marketState.longestOutlook()));
        expectations = new Expectations(run, marketState);
        operators = new Operator[run.pairs().size()];
        plants = new Plant[operators.length];
        for (int i = 0; i < operators.length; i++) {
            Pair pair = run.pairs().get(i);
            operators[i] = new Operator(
                    run.firstPair() + i,
                    pair,
                    run.settings(),
                    expectations,
                    solvers,
                    stopwatch,
                    fleetState.operators().get(i));
            plants[i] = new Plant(pair.battery(), timeline, fleetState.plants().get(i));
        }
        bids = run.bids();
        undelivered = fleetState.undelivered();
        nextInterval = fleetState.nextInterval();
        nextDay = timeline.nextDay(nextInterval - 1);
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
        return (BYTES_A_PAIR + (bids ? BYTES_A_BIDDER : 0)) * operators.length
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
        return operators[pair].proposedMwh();
    }

    public Expectations.State marketState() {
        return expectations.state();
    }

    public FleetState fleetState() {
        return new FleetState(
                nextInterval,
                Arrays.stream(operators).map(Operator::state).toList(),
                Arrays.stream(plants).map(Plant::state).toList(),
                undelivered);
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
            if (undelivered != null) {
                deliver(undelivered, observed.price(), actions);
                undelivered = null;
            }
            expectations.observe(nextInterval - 1, observed.price());
            for (Operator operator : operators) {
                operator.observe(nextInterval - 1, observed.price());
            }
        } else if (event instanceof Forecast forecast && expectations.concerns(forecast)) {
            MarketView market = expectations.market(forecast.series());
            market.receive(forecast, nextInterval);
            requireRoomFor(market.outlookSteps());
        } else if (event instanceof AvailabilityChanged availability) {
            availability.changes().forEach(this::change);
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

    private void expect(Instant actual, int interval, String what) {
        if (!actual.equals(timeline.startOf(interval))) {
            throw new BadInputException("expected the " + what + " of " + timeline.shown(timeline.startOf(interval))
                    + " but got that of " + timeline.shown(actual));
        }
    }

    private void change(AvailabilityChanged.Change change) {
        for (int i = 0; i < plants.length; i++) {
            if (run.pairs().get(i).battery().name().equals(change.battery())) {
                plants[i].setAvailability(change.availability());
            }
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
        readMeters(now, opened.readings());
        if (now >= nextDay) {
            nextDay = timeline.nextDay(now);
            for (Operator operator : operators) {
                operator.startDay();
            }
        }
        expectations.open(now);
        List<Plan> made = new ArrayList<>();

        List<Position> placed = new ArrayList<>();
        Consumer<Position> place = placed::add;
        closing(opened.gates(), now).forEach((day, markets) -> {
            for (int i = 0; i < operators.length; i++) {
                Optional.ofNullable(operators[i].bid(now, day, markets, plants[i], place))
                        .ifPresent(made::add);
            }
        });
        Reply reply = Reply.among(opened.readings());
        for (int i = 0; i < operators.length; i++) {
            Plan plan = operators[i].review(now, plants[i], reply, place);
            if (plan != null) {
                made.add(plan);
            }
        }
        expectations.intervalHandled();
        if (!made.isEmpty()) {
            plans.accept(new IntervalPlans(opened.start(), made));
        }
        Undelivered interval = new Undelivered(opened.readings(), placed);
        if (bids) {
            undelivered = interval;
        } else {
            deliver(interval, Double.NaN, actions);
        }
    }

    private void readMeters(int now, List<Reading> readings) {
        Site site = run.settings().retail().site();
        if (site != null) {
            Meter meter = site.meter(timeline.intervalHours(), readings);
            boolean newMonth = now >= nextDay && now == timeline.nextMonth(now - 1);
            for (Plant plant : plants) {
                plant.read(meter, newMonth);
            }
        }
    }

    private void deliver(Undelivered interval, double price, Consumer<ActionEvent> actions) {
        int now = nextInterval - 1;
        List<Action> retained = new ArrayList<>(operators.length);
        for (int i = 0; i < operators.length; i++) {
            retained.add(operators[i].act(now, plants[i], interval.readings(), price));
        }
        actions.accept(new IntervalActions(timeline.startOf(now), retained, interval.placed()));
    }
}
