package energy.lookahead.internal.marketdata.live;

import energy.lookahead.internal.core.assets.Battery;
import energy.lookahead.internal.core.inputs.InputOrigin;
import energy.lookahead.internal.core.inputs.InputSink;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.marketdata.ForecastFiles;
import energy.lookahead.internal.marketdata.files.FilePattern;
import energy.lookahead.internal.marketdata.files.TextDecoding;
import energy.lookahead.internal.marketdata.layout.Purpose;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.text.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The paths and patterns of a followed input, and the ways to read them.
 *
 * @param options what the user says about the files
 */
public record FollowedFiles(List<Named> patterns, ReadOptions options) {
    /** With up to so many files, each look finds new files and checks all. With more, only the one that changed last is always checked. */
    private static final int FEW = 20;

    /** A path or a pattern, and the folder that it is relative to. */
    public record Named(Path folder, String pattern) {}

    /** Those that are there by now. */
    public List<Path> existing() {
        List<Path> found = new ArrayList<>();
        for (Named named : patterns) {
            try {
                FilePattern.expand(named.folder, named.pattern).stream()
                        .filter(Files::exists)
                        .forEach(found::add);
            } catch (BadInputException noneYet) {
                // The input is then silent.
            }
        }
        return found;
    }

    public String shown() {
        return Wording.some(patterns.stream().map(Named::pattern).toList(), 2);
    }

    public InputOrigin ofSeries(Purpose purpose, Gridding gridding) {
        return new InputOrigin.Followed(shown(), clocked -> {
            GrowingSeries series =
                    new GrowingSeries(gridding, clocked ? gridding.part().toSeconds() : 0);
            return follow(() -> new SeriesRows(options, purpose, series, notice -> {}));
        });
    }

    public InputOrigin ofForecasts(ForecastFiles.Use use) {
        return new InputOrigin.Followed(shown(), clocked -> follow(() -> new ForecastRows(options, use)));
    }

    public InputOrigin ofTelemetry(List<Battery> batteries, Timeline timeline) {
        return new InputOrigin.Followed(
                shown(), clocked -> follow(() -> new TelemetryRows(batteries, timeline, options)));
    }

    /** Each call of the result reads what is new in any of the files. */
    Consumer<InputSink> follow(Supplier<RowReader> readers) {
        Map<Path, GrowingFile> files = new LinkedHashMap<>();
        return new Consumer<>() {
            private @Nullable GrowingFile changedLast;
            private long looks;

            @Override
            public void accept(InputSink sink) {
                if (looks++ % Math.min(10, 1 + files.size() / FEW) == 0) {
                    List<Path> there = existing();
                    files.keySet().retainAll(new HashSet<>(there));
                    for (Path path : there) {
                        GrowingFile file = files.computeIfAbsent(
                                path,
                                added -> new GrowingFile(
                                        added, readers, bytes -> TextDecoding.decodeLegacy(bytes, options.series())));
                        changedLast = file.look(sink) ? file : changedLast;
                    }
                } else if (changedLast != null) {
                    changedLast.look(sink);
                }
            }
        };
    }
}
