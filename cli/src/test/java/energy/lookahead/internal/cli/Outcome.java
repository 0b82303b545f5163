package energy.lookahead.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

/** What a command printed, and its exit code. */
record Outcome(int code, String out, String err) {
    Outcome succeeded() {
        assertThat(code).as(err).isZero();
        return this;
    }

    /** Exit code 2 and one line with these words. */
    void refused(String... words) {
        assertThat(err).startsWith("error: ").contains(words).hasLineCount(1);
        assertThat(code).isEqualTo(2);
    }
}
