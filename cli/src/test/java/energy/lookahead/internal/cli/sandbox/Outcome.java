package energy.lookahead.internal.cli.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

/** What a command printed, and its exit code. */
public record Outcome(int code, String out, String err) {
    public Outcome succeeded() {
        assertThat(code).as(err).isZero();
        return this;
    }

    /** Exit code 2 and one line with these words. */
    public void refused(String... words) {
        assertThat(err)
                .startsWith("error: ")
                .contains(words)
                .hasLineCount(1)
                .doesNotContainPattern("[a-z](Exception|Error)\\b");
        assertThat(code).isEqualTo(2);
    }
}
