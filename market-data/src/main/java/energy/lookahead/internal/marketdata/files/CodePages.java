package energy.lookahead.internal.marketdata.files;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells which legacy encoding a market's file is in. All of them agree on digits and signs, so an error costs only names. */
final class CodePages {
    private static final int SAMPLE_BYTES = 1 << 14;

    /** The detector wants more text than a header has. */
    private static final int REPEATS = 50;

    /** Those of markets. Windows' extend the standard ones. */
    private static final List<String> KNOWN = List.of(
            "windows-31j",
            "EUC-JP",
            "x-windows-949",
            "GB18030",
            "Big5",
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1257",
            "ISO-8859-2",
            "KOI8-R");

    private static final Map<String, String> EXTENDED = Map.of("SHIFT_JIS", "windows-31j", "EUC-KR", "x-windows-949");

    private CodePages() {}

    /** The one in which the text holds a name. Only so can the code pages of Latin scripts be told apart. */
    static Optional<Charset> spelling(byte[] bytes, List<String> names) {
        byte[] sample = sample(bytes);
        return KNOWN.stream()
                .flatMap(CodePages::available)
                .filter(charset -> holds(new String(sample, charset), names))
                .findFirst();
    }

    static boolean holds(String text, List<String> names) {
        String folded = text.toLowerCase(Locale.ROOT);
        return names.stream().anyMatch(name -> folded.contains(name.toLowerCase(Locale.ROOT)));
    }

    /** That of another script than Latin. */
    static Optional<Charset> detected(byte[] bytes) {
        byte[] sample = sample(bytes);
        UniversalDetector detector = new UniversalDetector();
        for (int i = 0; i < REPEATS; i++) {
            detector.handleData(sample);
        }
        detector.dataEnd();
        return Stream.ofNullable(detector.getDetectedCharset())
                .filter(name -> !name.startsWith("UTF") && !name.equals("WINDOWS-1252"))
                .flatMap(name ->
                        available(name.equals("ISO-8859-7") ? "windows-1253" : EXTENDED.getOrDefault(name, name)))
                .filter(charset -> new String(sample, charset).indexOf(TextDecoding.UNREADABLE) < 0)
                .findFirst();
    }

    private static Stream<Charset> available(String name) {
        return Charset.isSupported(name) ? Stream.of(Charset.forName(name)) : Stream.empty();
    }

    /** The distinct cells that are not ASCII. No multi-byte character holds a comma, a semicolon or a control. */
    private static byte[] sample(byte[] bytes) {
        Set<String> cells = new LinkedHashSet<>();
        int size = 0;
        int start = 0;
        boolean foreign = false;
        for (int i = 0; i <= bytes.length && size < SAMPLE_BYTES; i++) {
            byte next = i < bytes.length ? bytes[i] : (byte) '\n';
            foreign |= next < 0;
            if (next == ',' || next == ';' || (next >= 0 && next < ' ')) {
                if (foreign
                        && i - start < SAMPLE_BYTES
                        && cells.add(new String(bytes, start, i - start, StandardCharsets.ISO_8859_1))) {
                    size += i - start;
                }
                start = i + 1;
                foreign = false;
            }
        }
        return (String.join(",", cells) + "\n").getBytes(StandardCharsets.ISO_8859_1);
    }
}
