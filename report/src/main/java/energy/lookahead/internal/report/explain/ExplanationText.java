package energy.lookahead.internal.report.explain;

import static java.util.Objects.requireNonNull;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.decisions.PlanReading;
import energy.lookahead.internal.core.ledger.Action;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.markets.DayAhead;
import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reading;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.report.Units;
import energy.lookahead.internal.study.explain.Explanation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An explanation in a few sentences and a small table. */
public final class ExplanationText {
    private static final int WIDTH = 100;
    private static final int MOST_ROWS = 7;

    private final Explanation explanation;
    private final Decision decision;
    private final Markets markets;
    private final Action action;
    private final Phrases words;
    private final int interval;

    private ExplanationText(Explanation explanation) {
        this.explanation = explanation;
        decision = explanation.decision();
        markets = explanation.settings().markets();
        action = explanation.entry().action();
        words = new Phrases(explanation);
        interval = explanation.interval();
    }

    public static String of(Explanation explanation) {
        return new ExplanationText(explanation).text();
    }

    private String text() {
        PlanReading reading = decision.reading();
        PlanSentences plan = reading == null ? null : new PlanSentences(explanation, words, reading);
        List<String> why = new ArrayList<>(List.of(basis(plan)));
        List<String> bounds = new ArrayList<>(new ThresholdSentences(explanation, words).all());
        if (plan != null) {
            why.add(plan.expectation());
            why.addAll(plan.purpose());
            bounds.addAll(new LimitSentences(explanation, words).of(plan.reading()));
            bounds.addAll(plan.provenHorizon());
        }
        String paragraphs = Stream.of(facts(), why, bounds, positions(), lateness(), departures())
                .filter(sentences -> !sentences.isEmpty())
                .map(sentences -> wrapped(String.join(" ", sentences)))
                .collect(Collectors.joining("\n"));
        return plan == null
                ? paragraphs
                : paragraphs + "\n" + plan.table(MOST_ROWS) + "Discharging is positive."
                        + (explanation.entry().metered() == null
                                ? ""
                                : " The net load is the load less the generation, in " + words.units.power() + ".")
                        + "\n";
    }

    private static String wrapped(String paragraph) {
        return paragraph.replaceAll("(.{1," + WIDTH + "}|\\S+)(?: |$)", "$1\n");
    }

    private List<String> facts() {
        Pair pair = explanation.pair();
        List<String> sentences = new ArrayList<>(List.of(
                "From " + words.span(interval, interval) + " on " + words.date() + ", the battery '"
                        + pair.battery().name() + "' under the strategy '"
                        + pair.strategy().name() + "' " + words.did(action.deliveredMwh()) + ".",
                "The " + (markets.isSequential() ? "intraday " : "") + "price was "
                        + words.priceWithUnit(explanation.row().price()) + ".",
                "The battery held " + words.energy(explanation.openingMwh()) + " of "
                        + words.energy(pair.battery().storage().capacityMwh()) + " at the start."));
        Metered metered = explanation.entry().metered();
        if (metered != null) {
            sentences.add("The site's load was " + words.power(metered.loadMwh()) + ", and its generation "
                    + words.power(metered.generationMwh()) + ".");
        }
        return sentences;
    }

    private String basis(@Nullable PlanSentences plan) {
        return switch (decision.basis()) {
            case PLAN -> "The battery followed " + requireNonNull(plan).origin() + ".";
            case CURVE ->
                "The battery had offered a curve, and the price chose the quantity."
                        + (plan == null ? "" : " Behind the curve stood " + plan.origin() + ".");
            case AUCTION ->
                (markets.intraday() == null ? "The battery" : "No intraday plan covered the interval, so the battery")
                        + " followed its day-ahead position. That came from "
                        + requireNonNull(plan).origin() + ".";
            case SCHEDULE ->
                action.covered()
                        ? "The strategy is a schedule, which told the battery to " + words.toDo(action.committedMwh())
                                + ". It looks at no price or forecast."
                        : "The strategy is a schedule, which had no value for this interval by the gate.";
            case SELF_CONSUMPTION ->
                "The strategy is an inverter's rule, which looks at no price or forecast. " + inverter();
            case PROGRAM ->
                "A program answered with its own power, and told the battery to " + words.toDo(action.committedMwh())
                        + ".";
            case NONE -> noPlan();
        };
    }

    private String noPlan() {
        String cause = decision.tooLate() == null
                ? "No plan or position covered the interval, because no forecast reached it in time."
                : "No plan for this interval had taken effect yet.";
        if (action.committedMwh() == 0) {
            return cause;
        }
        return explanation.settings().mayFollowTheMeter(explanation.pair().strategy())
                ? cause + " The battery then does what its inverter would. " + inverter()
                : cause + " The battery traded only what its limits and its sold reserves needed.";
    }

    private String inverter() {
        double deficitMwh = explanation.netLoadMwh(interval);
        String rule = "The rule stores any surplus and covers any deficit";
        if (words.readAlike(deficitMwh, action.committedMwh())) {
            return rule + ".";
        }
        return rule + ", but " + obstacle(deficitMwh).orElse("its cycle budget or its final level allowed no more")
                + ".";
    }

    /** The battery's own limit that stopped it short of the wanted net export, if one did. */
    private Optional<String> obstacle(double wantedMwh) {
        Battery battery = explanation.pair().battery();
        Storage storage = battery.storage();
        double closingMwh = explanation.entry().socMwh();
        if (wantedMwh < 0
                ? closingMwh >= storage.maxMwh() - storage.toleranceMwh()
                : closingMwh <= storage.minMwh() + storage.toleranceMwh()) {
            return Optional.of("the battery was at its " + (wantedMwh < 0 ? "highest" : "lowest") + " level");
        }
        double availability = explanation.availability();
        double mostMwh = explanation.settings().timeline().intervalHours()
                * (wantedMwh < 0
                        ? battery.power().importMw(availability)
                        : battery.power().exportMw(availability));
        if (Math.abs(wantedMwh) <= mostMwh + storage.toleranceMwh()) {
            return Optional.empty();
        }
        return Optional.of(
                availability < 1
                        ? "an outage left " + Decimals.percent(availability) + " of its power"
                        : "its power is limited to " + words.power(mostMwh));
    }

    private List<String> positions() {
        List<String> sentences = new ArrayList<>();
        PlanReading auction = decision.auction();
        if (auction != null && decision.basis() != Decision.Basis.AUCTION) {
            sentences.add("The day-ahead position, bid at " + words.time(auction.madeAt()) + ", was to "
                    + words.toDo(auction.stepOf(interval))
                    + ". The day-ahead price was forecast at " + words.price(auction.forecastOf(interval))
                    + ", and came out at "
                    + words.price(explanation.truePrice(DayAhead.KEY, interval)) + ".");
        }
        List<Double> soldMw = explanation.entry().trades().reserveMw();
        for (int i = 0; i < soldMw.size(); i++) {
            if (soldMw.get(i) > 0) {
                sentences.add("The battery had sold " + Units.amount(soldMw.get(i), "W") + " of the reserve "
                        + markets.reserves().get(i).name() + ".");
            }
        }
        return sentences;
    }

    /** What kept a newer plan from the interval. */
    private List<String> lateness() {
        List<String> sentences = new ArrayList<>();
        PlanReading reading = decision.reading();
        if (reading != null && decision.oldShare() > 0) {
            sentences.add("With a latency of " + Durations.format(reading.plan().delay())
                    + ", the plan took effect only after " + Decimals.rounded(100 * decision.oldShare(), 1)
                    + "% of the interval had passed.");
        }
        Decision.Started ignored = decision.ignored();
        if (ignored != null) {
            sentences.add("A later solve, at " + words.time(ignored.interval())
                    + ", promised less than min_gain, so the plan stayed.");
        }
        Decision.Started late = decision.tooLate();
        if (late != null) {
            sentences.add("A plan was started at " + words.time(late.interval()) + ", because "
                    + Phrases.reasons(late.plan()) + ". With a latency of "
                    + Durations.format(late.plan().delay()) + ", that plan came too late for this interval"
                    + (markets.tradesUntilDelivery() ? "." : "'s gate."));
        }
        return sentences;
    }

    /** Why the commitment differs from the plan, and the delivery from the commitment. */
    private List<String> departures() {
        List<String> sentences = new ArrayList<>();
        for (Decision.Change change : decision.changes()) {
            sentences.add(
                    switch (change) {
                        case LEVEL_RECOVERY ->
                            "The step was changed to bring the level back to where the reserves need it.";
                        case SITE -> "The step was cut to what the site and the level allowed as the interval opened.";
                    });
        }
        PlanReading reading = decision.reading();
        if (decision.basis() == Decision.Basis.AUCTION
                && !words.readAlike(requireNonNull(reading).stepOf(interval), action.committedMwh())) {
            sentences.add(
                    "The battery could not keep both that position and its limits, so it traded to the nearest position that it could keep.");
        }
        if (!words.readAlike(action.committedMwh(), action.deliveredMwh())) {
            sentences.add("The battery had committed to " + words.toDo(action.committedMwh()) + ", but " + causeOfMiss()
                    + ".");
        }
        return sentences;
    }

    private String causeOfMiss() {
        List<String> causes = new ArrayList<>();
        obstacle(action.committedMwh()).ifPresent(causes::add);
        List<Double> soldMw = explanation.entry().trades().reserveMw();
        for (int i = 0; i < soldMw.size(); i++) {
            Reserve reserve = markets.reserves().get(i);
            if (soldMw.get(i) > 0
                    && reserve.activated()
                    && reserve.calledShare(Reading.of(reserve.activationKey(), explanation.readings())) != 0) {
                causes.add("the reserve " + reserve.name() + " was activated");
            }
        }
        if (causes.isEmpty()) {
            return explanation.pair().battery().telemetry()
                    ? "its telemetry showed another flow or level"
                    : "its site did not allow that";
        }
        return String.join(" and ", causes);
    }
}
