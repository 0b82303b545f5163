package energy.lookahead.internal.marketdata.values;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a file's prices.
 *
 * @param currency empty if unknown
 * @param exponent the power of ten that turns a price into whole currency per MWh
 */
public record PriceUnit(String label, String currency, int exponent) implements Unit {
    /** Ends the label where nothing says that prices are per MWh. */
    public static final String ASSUMED = " (assumed)";

    private static final String CODES =
            "eur|usd|gbp|aud|nzd|cad|chf|dkk|nok|sek|pln|czk|huf|ron|bgn|uah|jpy|inr|brl|sgd|krw|cny|rub|mxn|zar";

    /** Signs and words that stand for a currency before a slash. Some are also parts of other words. */
    private static final Map<String, String> SIGNS = Map.ofEntries(
            entry("円", "JPY"),
            entry("yen", "JPY"),
            entry("원", "KRW"),
            entry("元", "CNY"),
            entry("₹", "INR"),
            entry("rs", "INR"),
            entry("zł", "PLN"),
            entry("zl", "PLN"),
            entry("kč", "CZK"),
            entry("ft", "HUF"),
            entry("lei", "RON"),
            entry("tl", "TRY"),
            entry("try", "TRY"),
            entry("грн", "UAH"),
            entry("руб", "RUB"),
            entry("¥", "¥"));

    private static final String MINOR = "(?:euro? ?)?cents?|ct|c|¢|snt|senti|[öøo]re|p|pence";
    private static final Pattern RATE = Pattern.compile("(?:(?<!\\p{L})(" + MINOR + ")|(" + CODES
            + "|euros?|kr|[€$£]|(?<![a-z])(?:" + String.join("|", new TreeSet<>(SIGNS.keySet()))
            + ")))\\.?[ _]*(?:/|per|pro)?[ _]*([mk])[ _]?whr?(?!\\p{L})");
    private static final Pattern MONEY =
            Pattern.compile("(?<!\\p{L})(" + CODES + "|euros?)(?!\\p{L})|(?<=price)(" + CODES + ")$|([€$£])");
    private static final Pattern SMALL = Pattern.compile("k[ _]?wh|(?<!\\p{L})(cents?|ct|pence|[öø]re)(?!\\p{L})|¢");

    /** Whether two currencies are both stated, and cannot be the same. */
    public static boolean differ(String one, String other) {
        return !one.isEmpty() && !other.isEmpty() && !one.equals(other) && !mayMean(one, other) && !mayMean(other, one);
    }

    private static boolean mayMean(String sign, String code) {
        return (sign + " " + code).matches("\\$ (USD|AUD|NZD|CAD|SGD|MXN|BRL)|kr (DKK|NOK|SEK)|¥ (JPY|CNY)");
    }

    /** The first unit such as EUR/MWh in a text. */
    public static @Nullable PriceUnit rateIn(String text) {
        Matcher rate =
                RATE.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT));
        if (!rate.find()) {
            return null;
        }
        boolean minor = rate.group(1) != null;
        boolean perKwh = rate.group(3).equals("k");
        String currency = !minor ? currency(rate.group(2)) : rate.group(1).startsWith("p") ? "GBP" : currencyIn(text);
        return new PriceUnit(
                (minor ? rate.group(1) : currency) + (perKwh ? "/kWh" : "/MWh"),
                currency,
                (perKwh ? 3 : 0) - (minor ? 2 : 0));
    }

    /** Empty if the text names none. */
    public static String currencyIn(String text) {
        Matcher money = MONEY.matcher(text.toLowerCase(Locale.ROOT));
        return money.find() ? currency(money.group()) : "";
    }

    /** Whether a text that holds no whole unit still hints that prices are not in whole currency per MWh. */
    public static boolean hintsAtAnother(String text) {
        return SMALL.matcher(text.toLowerCase(Locale.ROOT)).find();
    }

    /** Whether a text is nothing but a unit or a currency, perhaps in brackets. */
    public static boolean isOnly(String text) {
        String bare = text.toLowerCase(Locale.ROOT).replaceAll("[\\[\\]()]", "").strip();
        return RATE.matcher(bare).matches() || MONEY.matcher(bare).matches();
    }

    private static String currency(String word) {
        return switch (word) {
            case "€", "euro", "euros" -> "EUR";
            case "£" -> "GBP";
            case "kr" -> "kr";
            default -> SIGNS.getOrDefault(word, word.toUpperCase(Locale.ROOT));
        };
    }
}
