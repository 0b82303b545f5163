package energy.lookahead.internal.schemas.format;

/** A value that its schema allows, but that only a later release can honour. */
public final class ReservedValueException extends UnknownSchemaException {
    private static final long serialVersionUID = 1;

    ReservedValueException(String name) {
        super("uses " + name + ", which this release does not support");
    }
}
