package energy.lookahead.internal.marketdata.layout;

import energy.lookahead.internal.marketdata.text.Names;
import java.util.regex.Pattern;

/** The words by which a column's name gives away its role. */
public enum Vocabulary {
    TIME(
            "\\b(date|datum|dato|fecha|data|day|tag|time|times|zeit|uhrzeit|zeitpunkt|zeitstempel|tid|aika|hour|hora|heure|stunde|period|interval|mtu|start|end|from|von|utc|gmt|epoch|unix|ts|dt|ds|year)\\b|timestamp|datetime|(start|end)time"),
    START("\\b(start|starts|begin|beginning|beginn|from|von|anfang|target|valid|delivery)\\b|start(time|date)"),
    END(
            "\\b(end|ends|ende|ending|bis|to|until|till|slut|fin|he)\\b|end(time|date)|(interval|period|delivery|hour|hr|time|date)end|end(utc|gmt|local)|settlementdate"),
    /** Those words for a start that leave no doubt. */
    OPENING("\\b(start|starts|begin|beginning|beginn|from|von|anfang)\\b|start(time|date)"),
    /** Times at which a row was made, as opposed to the time that it is about. */
    ISSUE(
            "\\b(issued?|created|creation|published|publication|publish|updated|modified|fetched|retrieved|extracted|vintage|run|made|origin|cutoff|as of|asof|last ?changed)\\b|issue(dat|time)"),
    HOUR(
            "^((delivery|opr|trading) ?)?(hour|hr|he|stunde|hora|ora|heure|uur|tunti)( ?(end|ending|beginning|of day))?( (utc|gmt|cet|cest|eet))*$"),
    PERIOD("^((settlement|trading|delivery) ?)?(period|periodo|periode)$"),
    QUARTER("^delivery ?interval$"),
    REPEATED("^(repeated ?hour ?flag|dst ?flag)$"),
    ZONE("^(time ?zone|zeitzone( von)?|tz|utc offset)$"),
    UNIT("^(price )?(unit|units|einheit|currency|wahrung|valuta)$"),
    COUNTER("^(|unnamed \\d+|index|id|no|nr|row|year|month|day|week|weekday|hour|minute)$"),
    KEY(
            "\\b(zone|area|region|node|pnode|hub|location|country|market|series|name|sequence|auction|model|product|bzn)\\b|pricearea"),
    NUMBERED_KEY("^(p?node|zone|area|location|region)( ?id)?$|^(ptid|sequence)$"),
    PRICE(
            "price|preis|\\b(prix|pris|prijs|precio|preco|prezzo|hind|hinta|cena|lmp|lbmp|rrp|spot)\\b|spotpris|フライス|価格|价格|цена"),
    /** Quantities that stand beside prices in exports. */
    OTHER_QUANTITY("\\b(mw|gw|kw|mwh|gwh|k ?wh|load|demand|volume|generation|consumption|temperature)\\b"),
    /** A meter's count since it was fitted. */
    REGISTER("\\b(reading|readings|register|cumulative|counter|index|total|lifetime)\\b|zahlerstand|meterstand"),
    /** What a row that sums others up is called. */
    SUMMARY(
            "^((daily|day|grand|weighted|tages) ?)?(summary|total|totals|sum|summe|gesamt|average|avg|mean|median|mittel|mittelwert|durchschnitt|min|max|minimum|maximum|base|baseload|peak|peakload|off ?peak|rtc)\\b");

    private final Pattern words;

    Vocabulary(String words) {
        this.words = Pattern.compile(words);
    }

    public boolean names(String column) {
        return words.matcher(Names.words(column)).find();
    }
}
