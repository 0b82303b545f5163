package energy.lookahead.internal.core.text;

import java.util.Objects;

/** Which Lookahead this is. */
public final class Release {
    private Release() {}

    /** As the jar's manifest has it. */
    public static String version() {
        return Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
