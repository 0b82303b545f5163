package energy.lookahead.internal.study.life;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.study.OwnThreads;
import energy.lookahead.internal.study.ProgressListener;
import energy.lookahead.internal.study.Scenario;
import energy.lookahead.internal.study.economics.Investment;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Appraises every pair of a scenario over its life. The results are the same for any number of threads. */
public final class Appraiser {
    private static final long PROGRESS_STEPS = 1_000;

    /** The share of a pair's work that goes into its sensitivities. */
    private static final double EXAMINING = 0.1;

    private final Scenario scenario;
    private final Investment terms;
    private final List<Pair> pairs;

    public Appraiser(Scenario scenario, Investment terms) {
        requireFit(scenario);
        this.scenario = scenario;
        this.terms = terms;
        pairs = scenario.fleet().pairs();
    }

    /** Throws {@link BadInputException} if the scenario cannot be taken through a life. */
    public static void requireFit(Scenario scenario) {
        if (!scenario.isSelfContained() || scenario.onWallClock()) {
            throw new BadInputException(
                    "a life runs each year many times, so it needs finished prices that end; remove follow, topic, from: now, days: endless and any forecast from stdin");
        }
        Require.that(
                scenario.fleet().batteries().stream().noneMatch(Battery::telemetry),
                "telemetry",
                "does not go with an investment, as a measured battery does the same at every age; remove it");
        PriceYear.boundaries(scenario.settings().timeline());
    }

    /** The lives alone, on one thread. */
    public List<Appraisal> appraise() {
        return OwnThreads.run(1, () -> {
            List<PriceYear> priceYears = PriceYear.of(scenario, terms.years());
            return IntStream.range(0, pairs.size())
                    .mapToObj(pair -> appraise(pair, simulation(pair, priceYears), share -> {}))
                    .toList();
        });
    }

    /** The lives with their sensitivities. */
    public InvestmentResult examine(int threads, ProgressListener listener) {
        DoubleAdder done = new DoubleAdder();
        DoubleConsumer progress = share -> {
            done.add(share / pairs.size());
            listener.show(Math.round(done.sum() * PROGRESS_STEPS), PROGRESS_STEPS);
        };
        progress.accept(0);
        return OwnThreads.run(threads, () -> {
            List<PriceYear> priceYears = PriceYear.of(scenario, terms.years());
            return new InvestmentResult(
                    scenario,
                    terms,
                    priceYears.stream().map(PriceYear::name).toList(),
                    priceYears.get(priceYears.size() - 1).end(),
                    IntStream.range(0, pairs.size())
                            .parallel()
                            .mapToObj(pair -> examine(pair, simulation(pair, priceYears), progress))
                            .toList());
        });
    }

    private InvestmentResult.Examined examine(int pair, LifeSimulation exact, DoubleConsumer progress) {
        Appraisal appraisal = appraise(pair, exact, share -> progress.accept(share * (1 - EXAMINING)));
        Sensitivities sensitivities = Sensitivities.of(appraisal.life(), exact.from(estimates(exact)));
        progress.accept(EXAMINING);
        return new InvestmentResult.Examined(appraisal, sensitivities);
    }

    private LifeSimulation simulation(int pair, List<PriceYear> priceYears) {
        Ageing ageing = scenario.grounds()
                .ageing()
                .of(pair / scenario.fleet().strategies().size());
        return new LifeSimulation(
                terms, pairs.get(pair).battery(), ageing, priceYears, new YearRuns(pairs.get(pair), ageing), 1);
    }

    private static YearEstimates estimates(LifeSimulation exact) {
        return new YearEstimates(
                exact.source(),
                exact.priceYears().get(0),
                exact.battery().usage().wearCostPerMwh());
    }

    private Appraisal appraise(int pair, LifeSimulation exact, DoubleConsumer progress) {
        WearSearch.Found found = terms.wear() == Investment.Wear.BEST
                        && pairs.get(pair).strategy().policy().plans()
                ? new WearSearch(exact, estimates(exact), progress).find()
                : new WearSearch.Found(
                        exact.live(WearCost.steady(exact.battery().usage().wearCostPerMwh()), progress),
                        WearCurve.NONE);
        return new Appraisal(pairs.get(pair), exact.ageing(), found.best(), found.curve());
    }
}
