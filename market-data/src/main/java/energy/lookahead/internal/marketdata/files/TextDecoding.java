package energy.lookahead.internal.marketdata.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a text's encoding: by its byte-order mark or its zero bytes, else UTF-8, with Windows-1252 for bytes that are not. */
public final class TextDecoding {
    /** Stands for a character in a code page that cannot be identified. */
    public static final char UNREADABLE = '\ufffd';

    private static final int SAMPLE_BYTES = 400;
    private static final int MOST_STRAY_BYTES = 1;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Western words have an accent here and there; other scripts take several high bytes in a row. */
    private static final Pattern OTHER_SCRIPT = Pattern.compile("[^\\p{ASCII}]{4}|\ufffd");

    /** Shift-JIS pairs high bytes with ASCII ones. Read as Western, it is full of signs that no header has. */
    private static final Pattern SHIFTED =
            Pattern.compile("[\u0192\u2020\u2021\u02c6\u2030\u2039\u201a\u201e\u02dc]|[^\\p{ASCII}]{3}");

    private TextDecoding() {}

    /** The text without its byte-order mark, and with every line ending in a line feed. */
    public static String decode(byte[] bytes) {
        return tidied(characters(bytes));
    }

    /** The same for a market's file, which may be in any legacy encoding. {@code names} are expected in it. */
    public static String decodeLegacy(byte[] bytes, List<String> names) {
        String text = characters(bytes);
        boolean unicode = mostlyZero(bytes, 0)
                || mostlyZero(bytes, 1)
                || startsWith(bytes, 0xff, 0xfe)
                || startsWith(bytes, 0xfe, 0xff);
        if (unicode || new String(bytes, StandardCharsets.UTF_8).indexOf(UNREADABLE) < 0) {
            return tidied(text);
        }
        List<String> foreign = names.stream()
                .filter(name -> name.chars().anyMatch(letter -> letter > 127))
                .toList();
        Optional<Charset> page = foreign.isEmpty() || CodePages.holds(text, foreign)
                ? Optional.empty()
                : CodePages.spelling(bytes, foreign);
        return tidied(page.or(() ->
                        text.indexOf(UNREADABLE) >= 0 || SHIFTED.matcher(text).find()
                                ? CodePages.detected(bytes)
                                : Optional.empty())
                .map(charset -> new String(bytes, charset))
                .orElse(text));
    }

    private static String tidied(String text) {
        int start = 0;
        while (text.startsWith("\ufeff", start)) {
            start++;
        }
        // DOS tools end a file with Ctrl-Z.
        int end = text.endsWith("\u001a") ? text.length() - 1 : text.length();
        return text.substring(start, end)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static String characters(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (startsWith(bytes, 0xff, 0xfe) || mostlyZero(bytes, 1)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (startsWith(bytes, 0xfe, 0xff) || mostlyZero(bytes, 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        String whole = new String(bytes, StandardCharsets.UTF_8);
        return whole.indexOf(UNREADABLE) < 0 ? whole : mixed(bytes);
    }

    private static String mixed(byte[] bytes) {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer buffer = CharBuffer.allocate(1 << 14);
        int strayBytes = 0;
        StringBuilder text = new StringBuilder(bytes.length);
        while (in.hasRemaining()) {
            boolean stray = utf8.decode(in, buffer.clear(), true).isError();
            text.append(buffer.array(), 0, buffer.position());
            if (stray) {
                text.append(new String(new byte[] {in.get()}, WESTERN));
                strayBytes++;
            }
        }
        // Code pages agree on digits and signs, so an unknown one costs the names but never a number.
        return strayBytes > MOST_STRAY_BYTES && OTHER_SCRIPT.matcher(text).find()
                ? text.toString().replaceAll("[^\\p{ASCII}]", String.valueOf(UNREADABLE))
                : text.toString();
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xff) != prefix[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean mostlyZero(byte[] bytes, int parity) {
        int sample = Math.min(bytes.length, SAMPLE_BYTES);
        int zeros = 0;
        for (int i = parity; i < sample; i += 2) {
            zeros += bytes[i] == 0 ? 1 : 0;
        }
        return zeros * 3 > sample;
    }
}
