package energy.lookahead.internal.report.web;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.report.web.OpenPages.Turn;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class OpenPagesTest {
    private static final Duration FOREVER = Duration.ofDays(1);

    private final OpenPages pages = new OpenPages(FOREVER);

    @Test
    void aNewPageAndANewChoiceAreAnsweredWithoutWaiting() {
        assertThat(pages.any()).isFalse();
        assertThat(pages.await("a", 0)).isEqualTo(Turn.CURRENT_STATE);
        assertThat(pages.await("a", 1)).isEqualTo(Turn.CURRENT_STATE);
    }

    @Test
    void closingWaitsUntilEveryPageHasTakenTheFinalState() throws Exception {
        pages.await("a", 0);
        pages.await("b", 0);
        CompletableFuture<Void> closed =
                CompletableFuture.runAsync(() -> pages.close(FOREVER), task -> new Thread(task).start());

        assertThat(pages.await("a", 0)).isEqualTo(Turn.FINAL_STATE);
        assertThat(pages.await("a", 0)).isEqualTo(Turn.NOTHING_MORE);
        assertThat(pages.await("b", 0)).isEqualTo(Turn.FINAL_STATE);
        assertThat(closed).isNotDone();
        assertThat(pages.await("b", 0)).isEqualTo(Turn.NOTHING_MORE);
        closed.get();
    }
}
