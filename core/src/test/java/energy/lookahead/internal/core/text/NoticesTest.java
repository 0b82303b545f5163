package energy.lookahead.internal.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lookahead.internal.core.text.Notice.Severity;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NoticesTest {
    private final Notices notices = new Notices();

    @BeforeEach
    void tell() {
        notices.add("Filled 2 gaps.");
        notices.about("forecast").warn("it is invented.");
        notices.about("strategies").at("ours").add("It uses no forecast.");
        notices.at("site.load").warn("it has no unit.");
    }

    @Test
    void everyViewAddsToOneListInOrder() {
        assertThat(notices.all())
                .containsExactly(
                        new Notice("", Severity.NOTE, "Filled 2 gaps."),
                        new Notice("forecast", Severity.WARNING, "Warning: it is invented."),
                        new Notice("strategies", Severity.NOTE, "ours: It uses no forecast."),
                        new Notice("", Severity.NOTE, "site.load: Warning: it has no unit."));
    }

    @Test
    void aNoticeThatIsStoredAsItsKeyAndTextComesBackTheSame() {
        assertThat(notices.all())
                .map(notice -> Notice.stored(notice.key(), notice.text()))
                .isEqualTo(notices.all());
    }
}
