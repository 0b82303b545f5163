package energy.lookahead.internal.cli.files;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Durations;
import energy.lookahead.internal.core.text.Times;
import energy.lookahead.internal.marketdata.series.Fill;
import energy.lookahead.internal.marketdata.series.Selection;
import java.time.ZoneId;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which part of a series to take, and on which grid. */
final class SelectionOptions {
    @Option(names = "--from", paramLabel = "TIME", description = "Leave out what is before.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Leave out what is at or after.")
    private @Nullable String to;

    @Option(names = "--resolution", paramLabel = "DURATION", description = "Put the series on this grid, such as 1h.")
    private @Nullable String resolution;

    @Option(names = "--fill", paramLabel = "previous|linear", description = "Fill the gaps.")
    private String fill = "none";

    Selection in(ZoneId zone) {
        return new Selection(
                from == null ? null : Times.parse("--from", from, zone),
                to == null ? null : Times.parse("--to", to, zone),
                resolution == null ? null : Durations.parse(resolution),
                Stream.of(Fill.values())
                        .filter(kind -> kind.name().equalsIgnoreCase(fill))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                "--fill is '" + fill + "' but must be one of none, previous, linear")));
    }
}
