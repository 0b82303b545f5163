package energy.lookahead.internal.marketdata.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Brings names into a form in which spelling habits no longer matter. */
public final class Names {
    private static final Pattern CAMEL_HUMP =
            Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu}{2})(?=\\p{Lu}\\p{Ll}{2})");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    private Names() {}

    /** Lower-case words without accents, one space apart: {@code HourUTC} becomes {@code hour utc}. */
    public static String words(String name) {
        String bare = ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("");
        return PUNCTUATION
                .matcher(CAMEL_HUMP.matcher(bare).replaceAll(" ").toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip();
    }

    /** The words run together. */
    public static String letters(String name) {
        return words(name).replace(" ", "");
    }
}
