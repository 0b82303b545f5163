package energy.lookahead.internal.marketdata.live;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.core.text.Times;
import energy.lookahead.internal.marketdata.layout.ReadOptions;
import energy.lookahead.internal.marketdata.syntax.JsonRecord;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.marketdata.time.Stamp;
import energy.lookahead.internal.marketdata.time.TimeParser;
import energy.lookahead.internal.marketdata.values.Amount;
import energy.lookahead.internal.marketdata.values.DecimalMark;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Reads the times and numbers of rows that have fixed names: JSON records, and telemetry. */
final class Cells {
    private final ReadOptions options;

    Cells(ReadOptions options) {
        this.options = options;
    }

    /** The plain fields of a JSON object, by their names in lower case. */
    static Map<String, String> ofJson(String json) {
        Map<String, String> fields = new HashMap<>();
        JsonRecord.fields(json).forEach((name, text) -> fields.put(name.toLowerCase(Locale.ROOT), text));
        return fields;
    }

    /** A local time that comes twice means its first occurrence after {@code previous}. */
    Instant time(String name, String text, Instant previous) {
        Stamp stamp = TimeParser.parse(text, options.dateOrder());
        if (stamp == null) {
            throw BadInputException.forKey(
                    name,
                    (text.isEmpty() ? "is missing" : "is " + Wording.quoted(text) + ", which is not a time")
                            + "; write it like 2024-03-01T06:00Z");
        }
        ZoneId zone = stamp.offset() != null ? stamp.offset() : stamp.zone() != null ? stamp.zone() : options.zone();
        if (zone == null) {
            throw BadInputException.forKey(
                    name, "is " + Wording.quoted(text) + ", a local time; add its offset, or set zone");
        }
        ZonedDateTime first = stamp.local().atZone(zone);
        return Times.requireInRange(
                name,
                text,
                (first.toInstant().isAfter(previous) ? first : first.withLaterOffsetAtOverlap())
                        .toInstant()
                        .truncatedTo(ChronoUnit.SECONDS));
    }

    /** In decimal, so that a unit or a scale changes no digit. */
    BigDecimal number(String name, String text) {
        boolean percent = text.endsWith("%");
        Amount amount = Amount.of(text.replaceFirst(" ?%$", ""));
        String digits = amount == null || !amount.unit().isEmpty() ? "" : amount.number();
        DecimalMark mark = requireNonNullElse(
                options.decimalMark(),
                digits.lastIndexOf(',') > digits.lastIndexOf('.') ? DecimalMark.COMMA : DecimalMark.POINT);
        Require.that(
                mark.fits(digits),
                name,
                text.isEmpty() ? "is missing" : "is " + Wording.quoted(text) + ", which is not a number");
        return mark.parse(digits).movePointLeft(percent ? 2 : 0);
    }
}
