package energy.lookahead.internal.study.result;

import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.core.events.IntervalOpened;
import energy.lookahead.internal.core.events.MarketEvent;
import energy.lookahead.internal.core.events.StrategyAmended;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Gathers what a reader of a live run's results should know: the amendments, and the rows that were left out. */
final class LiveNotes {
    private static final int MOST_AMENDMENTS = 20;

    private final List<Notice> amendments = new ArrayList<>();
    private final Map<String, Long> leftOut = new TreeMap<>();
    private int opened;
    private int untold;

    void hear(MarketEvent event, Timeline timeline) {
        if (event instanceof IntervalOpened) {
            opened++;
        } else if (event instanceof StrategyAmended && amendments.size() == MOST_AMENDMENTS) {
            untold++;
        } else if (event instanceof StrategyAmended amended) {
            amendments.add(Notice.note(
                    "strategies",
                    amended.strategy().name() + " was amended from " + timeline.shown(timeline.startOf(opened)) + ": "
                            + String.join(", ", amended.changes()).replaceAll("\\p{Cntrl}", " ") + "."));
        }
    }

    /** A publisher that resumes a run reads its inputs again, and counts from 0. */
    void hear(InputsChecked look) {
        look.inputs().stream()
                .filter(input -> input.leftOut() > 0)
                .forEach(input -> leftOut.merge(input.input(), input.leftOut(), Math::max));
    }

    List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(amendments);
        if (untold > 0) {
            notices.add(Notice.note("strategies", untold + " more amendments are in the run's recording."));
        }
        leftOut.forEach((input, count) -> notices.add(Notice.warning(
                "",
                String.format(
                        Locale.ROOT, "%,d of the rows of the input %s were bad, and were left out.", count, input))));
        return notices;
    }
}
