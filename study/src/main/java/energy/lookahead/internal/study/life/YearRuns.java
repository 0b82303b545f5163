package energy.lookahead.internal.study.life;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.core.text.Require;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs one pair's years through the controller and settlement, and each of them only once. */
final class YearRuns implements YearSource {
    private record Key(PriceYear prices, double health, double wearCostPerMwh) {}

    private final Pair pair;
    private final Ageing ageing;
    private final Map<Key, FutureTask<YearResult>> results = new ConcurrentHashMap<>();

    YearRuns(Pair pair, Ageing ageing) {
        this.pair = pair;
        this.ageing = ageing;
    }

    @Override
    public YearResult at(PriceYear prices, double health, double wearCostPerMwh) {
        // A strategy that does not plan pays no heed to the wear cost.
        double heeded = pair.strategy().policy().plans() ? Math.min(wearCostPerMwh, Require.MAX_PRICE) : 0;
        FutureTask<YearResult> task = results.computeIfAbsent(
                new Key(prices, health, heeded),
                key -> new FutureTask<>(() ->
                        prices.run(new Pair(pair.battery().aged(health, heeded), pair.strategy()), ageing)));
        // Only the first thread to come runs the task, and any other waits for its result.
        task.run();
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
