package energy.lookahead.internal.report.compare;

import energy.lookahead.internal.report.invest.Amounts;
import energy.lookahead.internal.report.invest.InvestmentFiles;
import energy.lookahead.internal.study.life.Life;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a comparison keeps of one pair's life.
 *
 * @param cells its figures in {@code investment.csv}
 */
record ComparedLife(
        List<String> cells,
        double npv,
        double capex,
        List<Double> internalRates,
        OptionalDouble paybackYears,
        double years) {
    static ComparedLife of(Life life) {
        return new ComparedLife(
                InvestmentFiles.figures(life),
                life.npv(),
                life.capex(),
                life.internalRates(),
                life.paybackYears(),
                life.lengthYears());
    }

    /** The mean IRRs over the seeds, or "varies" if the seeds differ in their number of IRRs. */
    static String rates(List<ComparedLife> bySeed) {
        int count = bySeed.get(0).internalRates.size();
        return bySeed.stream().anyMatch(life -> life.internalRates.size() != count)
                ? "varies"
                : Amounts.rates(IntStream.range(0, count)
                        .mapToObj(i -> bySeed.stream()
                                .mapToDouble(life -> life.internalRates.get(i))
                                .average()
                                .orElseThrow())
                        .toList());
    }

    /** The mean payback over the seeds, or "varies" if only some of the seeds pay back. */
    static String payback(List<ComparedLife> bySeed) {
        return bySeed.stream()
                                .map(life -> life.paybackYears.isPresent())
                                .distinct()
                                .count()
                        > 1
                ? "varies"
                : Amounts.payback(bySeed.stream()
                        .flatMapToDouble(life -> life.paybackYears.stream())
                        .average());
    }
}
