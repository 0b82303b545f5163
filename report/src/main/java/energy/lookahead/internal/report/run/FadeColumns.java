package energy.lookahead.internal.report.run;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.study.result.PairResult;
import energy.lookahead.internal.study.result.RunResult;
import java.util.List;
import java.util.stream.Stream;

/** The last columns of the summary, in a run in which some battery ages. */
public final class FadeColumns {
    public static final List<String> COLUMNS = List.of("calendar_fade", "cycle_fade");

    /** A day's fade is a few hundred-thousandths. */
    private static final int DECIMALS = 9;

    private FadeColumns() {}

    static List<String> headerAfter(List<String> header, RunResult result) {
        return result.provenance().ageing().isNone()
                ? header
                : Stream.concat(header.stream(), COLUMNS.stream()).toList();
    }

    static String[] cellsAfter(String[] cells, RunResult result, PairResult pair) {
        return result.provenance().ageing().isNone()
                ? cells
                : Stream.concat(Stream.of(cells), cells(pair).stream()).toArray(String[]::new);
    }

    public static List<String> cells(PairResult pair) {
        return List.of(
                Decimals.fixed(pair.fade().calendar(), DECIMALS),
                Decimals.fixed(pair.fade().cycle(), DECIMALS));
    }

    static String sentence(PairResult pair) {
        return "a new battery would lose " + Decimals.percent(pair.fade().calendar())
                + " of its capacity to time in this run, and "
                + Decimals.percent(pair.fade().cycle()) + " to cycles; the run itself keeps the full capacity.";
    }
}
