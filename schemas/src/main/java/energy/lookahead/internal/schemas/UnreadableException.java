package energy.lookahead.internal.schemas;

/** Bytes that are not a record of the expected format. */
public final class UnreadableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnreadableException(String reason) {
        super(reason);
    }
}
