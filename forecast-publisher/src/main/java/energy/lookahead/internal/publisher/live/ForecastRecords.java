package energy.lookahead.internal.publisher.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.core.events.Forecast;
import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads forecasts from the records of a topic, each in the JSON form of standard input. */
public final class ForecastRecords implements InputOrigin.Decoder {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Timeline timeline;
    private final String market;
    private final ForecastLines lines;
    private final List<ForecastLines.Parsed> parsed = new ArrayList<>();
    private final int mostSteps;

    /** The rows so far of a forecast that comes with one row in each record. */
    private @Nullable Forecast growing;

    /** A record that names another {@code market} is passed over. Each forecast is cut to {@code mostSteps} intervals. */
    public ForecastRecords(Timeline timeline, String market, int mostSteps) {
        this.timeline = timeline;
        this.market = market;
        this.mostSteps = mostSteps;
        lines = new ForecastLines(timeline, List.of(), parsed::add, (line, problem) -> {
            throw new BadInputException(problem);
        });
    }

    @Override
    public void decode(String json, @Nullable Instant arrival, InputSink sink) {
        JsonNode record;
        try {
            record = JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new BadInputException("this is not valid JSON; write one object, with plain numbers", e);
        }
        if (record.path("end").booleanValue()) {
            sink.end();
            return;
        } else if (record.hasNonNull("market")
                && !List.of(market, Reserve.nameIn(market))
                        .contains(record.path("market").asText())) {
            return;
        }
        parsed.clear();
        lines.json(record);
        lines.flush();
        ForecastLines.Parsed one = parsed.get(0);
        Instant issued = one.issued() == null ? arrival : one.issued();
        if (issued == null) {
            throw new BadInputException("in a run with no clock, every forecast needs its issue time");
        }
        Forecast forecast = new Forecast(
                issued, one.start(), Arrays.copyOf(one.prices(), Math.min(mostSteps, one.prices().length)));
        sink.forecast(record.has("prices") ? forecast : joined(forecast), record.has("prices"));
    }

    private Forecast joined(Forecast row) {
        Forecast before = growing;
        if (before != null
                && before.issued().equals(row.issued())
                && timeline.indexOf(before.start()) + before.prices().length == timeline.indexOf(row.start())) {
            growing = new Forecast(
                    before.issued(),
                    before.start(),
                    DoubleStream.concat(Arrays.stream(before.prices()), Arrays.stream(row.prices()))
                            .limit(mostSteps)
                            .toArray());
        } else if (before == null || !before.issued().equals(row.issued()) || before.prices().length < mostSteps) {
            growing = row;
        }
        return requireNonNull(growing);
    }
}
