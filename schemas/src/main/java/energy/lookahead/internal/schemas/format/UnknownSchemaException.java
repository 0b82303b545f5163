package energy.lookahead.internal.schemas.format;

/** Avro, but of no schema that this release knows: either someone else's, or that of a later release. */
public class UnknownSchemaException extends UnreadableException {
    private static final long serialVersionUID = 1;

    UnknownSchemaException(String reason) {
        super(reason);
    }
}
