package energy.lookahead.internal.study;

/** Hears how far a long job has got, possibly from several threads. */
public interface ProgressListener {
    ProgressListener NONE = (done, total) -> {};

    /** A negative {@code total} means that there is no end. */
    void show(long done, long total);
}
