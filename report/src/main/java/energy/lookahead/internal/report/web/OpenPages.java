package energy.lookahead.internal.report.web;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * The pages that follow a dashboard. Each asks again as soon as it has an answer, and is kept waiting here, since a browser
 * slows the timers of a hidden tab to one a minute. So the dashboard can give every page the final state before it closes.
 * Safe for several threads.
 */
final class OpenPages {
    /** A page that has not asked for this long has been closed. */
    private static final Duration GONE_AFTER = Duration.ofSeconds(5);

    /** What a page is to be told. */
    enum Turn {
        CURRENT_STATE,
        FINAL_STATE,
        NOTHING_MORE
    }

    private record Request(int pair, long nanos, Turn turn) {}

    private final Duration betweenAnswers;
    private final Map<String, Request> lastByPage = new HashMap<>();
    private boolean closing;

    OpenPages(Duration betweenAnswers) {
        this.betweenAnswers = betweenAnswers;
    }

    /** Waits for the page's next answer. A new page, and one that has chosen another pair, need not wait. */
    synchronized Turn await(String page, int pair) {
        forgetClosedPages();
        Request last = lastByPage.get(page);
        if (last != null && last.turn() == Turn.FINAL_STATE) {
            lastByPage.remove(page);
            notifyAll();
            return Turn.NOTHING_MORE;
        }
        if (last != null && last.pair() == pair) {
            waitUntil(() -> closing, betweenAnswers);
        }
        Turn turn = closing ? Turn.FINAL_STATE : Turn.CURRENT_STATE;
        lastByPage.put(page, new Request(pair, System.nanoTime(), turn));
        return turn;
    }

    synchronized boolean any() {
        forgetClosedPages();
        return !lastByPage.isEmpty();
    }

    /** Returns when every page has had the final state, which its next request shows, or else after {@code patience}. */
    synchronized void close(Duration patience) {
        closing = true;
        notifyAll();
        waitUntil(lastByPage::isEmpty, patience);
    }

    private void forgetClosedPages() {
        lastByPage.values().removeIf(last -> !closing && System.nanoTime() - last.nanos() > GONE_AFTER.toNanos());
    }

    private void waitUntil(BooleanSupplier done, Duration longest) {
        long deadline = System.nanoTime() + longest.toNanos();
        try {
            while (!done.getAsBoolean() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
