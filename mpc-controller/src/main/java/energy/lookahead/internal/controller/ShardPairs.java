package energy.lookahead.internal.controller;

import energy.lookahead.internal.controller.plant.Commitment;
import energy.lookahead.internal.controller.plant.Plant;
import energy.lookahead.internal.controller.trading.ShardContext;
import energy.lookahead.internal.core.events.AvailabilityChanged;
import energy.lookahead.internal.core.events.BatteryReading;
import energy.lookahead.internal.core.events.PriceHistory;
import energy.lookahead.internal.core.events.RunStarted;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.sites.Meter;
import energy.lookahead.internal.core.strategies.Reply;
import energy.lookahead.internal.core.strategies.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pairs of one shard: each an operator, and the plant that delivers its commitments. */
final class ShardPairs {
    private final RunStarted run;
    private final Operator[] operators;
    private final Plant[] plants;
    private final boolean hasAuctions;

    ShardPairs(RunStarted run, ShardContext shard, List<Operator.State> operated, List<Plant.State> simulated) {
        this.run = run;
        hasAuctions = !run.settings().markets().auctions().isEmpty();
        operators = new Operator[run.pairs().size()];
        plants = new Plant[operators.length];
        for (int i = 0; i < operators.length; i++) {
            Pair pair = run.pairs().get(i);
            operators[i] = new Operator(run.firstPair() + i, pair, shard, operated.get(i));
            plants[i] = new Plant(pair.battery(), run.settings().timeline(), simulated.get(i));
        }
    }

    List<Operator.State> operatorStates() {
        return Arrays.stream(operators).map(Operator::state).toList();
    }

    List<Plant.State> plantStates() {
        return Arrays.stream(plants).map(Plant::state).toList();
    }

    double proposedMwh(int pair) {
        return operators[pair].proposedMwh();
    }

    void change(AvailabilityChanged.Change change) {
        plantsOf(change.battery()).forEach(plant -> plant.setAvailability(change.availability()));
    }

    void measure(BatteryReading reading, int now) {
        plantsOf(reading.battery()).forEach(plant -> plant.measure(reading, now));
    }

    private Stream<Plant> plantsOf(String battery) {
        return IntStream.range(0, plants.length)
                .filter(i -> run.pairs().get(i).battery().name().equals(battery))
                .mapToObj(i -> plants[i]);
    }

    /** The operators' states, as the pairs under the strategy of this name go on with its new settings. */
    List<Operator.State> operatorStatesUnder(Strategy amended) {
        return IntStream.range(0, operators.length)
                .mapToObj(i -> {
                    Strategy old = run.pairs().get(i).strategy();
                    Operator.State state = operators[i].state();
                    return old.name().equals(amended.name())
                            ? new Operator.State(
                                    state.desk(), state.source().amended(old, amended), state.drawnTodayMwh())
                            : state;
                })
                .toList();
    }

    void read(Meter meter, boolean newDay, boolean newMonth) {
        for (int i = 0; i < plants.length; i++) {
            plants[i].read(meter, newMonth);
            if (newDay) {
                operators[i].startDay();
            }
        }
    }

    void open(int now) {
        for (Operator operator : operators) {
            operator.open(now);
        }
    }

    /** {@code closing} has the keys of the auctions whose gate it is, by the first interval of their delivery day. */
    void bid(int now, Map<Integer, List<String>> closing) {
        if (!hasAuctions) {
            return;
        }
        List<Map<Integer, List<String>>> due =
                Arrays.stream(operators).map(operator -> operator.bidsDue(now)).toList();
        TreeSet<Integer> days = new TreeSet<>(closing.keySet());
        due.forEach(each -> days.addAll(each.keySet()));
        for (int day : days) {
            for (int i = 0; i < operators.length; i++) {
                operators[i].bid(
                        now,
                        day,
                        due.get(i).getOrDefault(day, List.of()),
                        closing.getOrDefault(day, List.of()),
                        plants[i].telemetry());
            }
        }
    }

    void decide(int now, Reply reply) {
        for (int i = 0; i < operators.length; i++) {
            operators[i].decide(now, plants[i].telemetry(), reply);
        }
    }

    List<Action> deliver(int now, List<Reading> readings, OptionalDouble price) {
        List<Action> actions = new ArrayList<>(operators.length);
        for (int i = 0; i < operators.length; i++) {
            Commitment commitment = operators[i].commit(now, plants[i].telemetry(), readings, price);
            actions.add(operators[i].delivered(commitment, plants[i].deliver(commitment)));
        }
        return actions;
    }

    void observe(int interval, double price) {
        for (Operator operator : operators) {
            operator.observe(interval, price);
        }
    }

    void learnFrom(PriceHistory history) {
        for (Operator operator : operators) {
            operator.learnFrom(history);
        }
    }

    void miss(int interval, double standIn) {
        for (Operator operator : operators) {
            operator.miss(interval, standIn);
        }
    }
}
