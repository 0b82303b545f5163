package energy.lookahead.internal.marketdata.table;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Finds a text's encoding: by its byte-order mark or its zero bytes, then UTF-8 if it is valid, then Windows-1252. */
public final class TextDecoding {
    private static final int SAMPLE_BYTES = 400;

    private TextDecoding() {}

    /** The text without its byte-order mark, and with every line ending in a line feed. */
    public static String decode(byte[] bytes) {
        String text = characters(bytes);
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
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // Code pages agree on digits and signs, so a wrong one can garble a name but never a number.
            return new String(bytes, Charset.forName("windows-1252"));
        }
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
