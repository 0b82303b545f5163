package energy.lookahead.internal.benchmarks.training;

import energy.lookahead.internal.controller.horizons.HorizonModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;

/** Trains the model of the predicted horizon. The same cases give the same file, on any machine and with any number of cores. */
public final class HorizonTraining {
    /** The training takes the random cases from 1 up to this number. {@link HorizonStudy} takes later ones. */
    static final int CASES = 50_000;

    private static final int BATCHES = 60_000;
    private static final long SEED = 0;

    private HorizonTraining() {}

    /** Writes the model over the one in the sources under {@code root}. */
    public static void run(Path root) {
        Path file = root.resolve("mpc-controller/src/main/resources")
                .resolve(HorizonModel.class.getPackageName().replace('.', '/'))
                .resolve(HorizonModel.FILE);
        try {
            Files.writeString(
                    file,
                    "# Written by 'benchmarks/run train-horizon'. HorizonModel says what the rows mean.\n"
                            + train(CASES, BATCHES).text());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        System.out.println("The model is in " + file);
    }

    static List<Example> examples(int firstCase, int lastCase) {
        return LongStream.rangeClosed(firstCase, lastCase)
                .parallel()
                .mapToObj(Example::ofCase)
                .flatMap(List::stream)
                .toList();
    }

    static HorizonModel train(int cases, int batches) {
        return Descent.fit(examples(1, cases), batches, SEED);
    }
}
