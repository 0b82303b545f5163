package energy.lookahead.internal.system.crash;

import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.cli.sandbox.Scenarios;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the crash tests run: three strategies on one market, or with {@code -Dcrash.on=markets} or {@code site} on those. */
final class CrashScenario {
    private static final String WATCHFUL =
            "{name: watchful, triggers: [availability, {price_error: 5}], min_gap: 2h, correction: last_error}";

    private CrashScenario() {}

    /** Its intervals are hours. */
    static String of(Sandbox box, int days, int batteries) {
        String prices = "prices: {synthetic: sine-da, days: " + days + "}";
        String setting = switch (System.getProperty("crash.on", "market")) {
            case "market" ->
                prices + "\nstrategies: [{name: fixed}, " + WATCHFUL
                        + ", {name: auto, horizon: auto, correction: auto}, {name: predicted, horizon: predicted}]";
            case "markets" ->
                "markets:\n  day_ahead: {" + prices
                        + "}\n  intraday: {prices: {synthetic: da-1}, gate: 1h, fee_per_mwh: 0.5}\n"
                        + "  imbalance: {prices: {synthetic: mfrr-1}}\nstrategies: [{name: fixed}, " + WATCHFUL
                        + ", {name: bids, bids: true}]";
            case "site" ->
                prices + "\n" + site(box, days) + "strategies: [{name: mpc, horizon: 12h}, " + WATCHFUL
                        + ", {name: rule, policy: self_consumption}]";
            default -> throw new IllegalArgumentException("crash.on must be market, markets or site");
        };
        return setting + "\nfeed: {corrections: [{per_day: 1, after: 5h, size: 9}]}\n" + Scenarios.fleet(batteries);
    }

    private static String site(Sandbox box, int days) {
        Random random = new Random(1);
        box.write(
                "site.csv",
                "start,load (MW),solar (MW)\n"
                        + IntStream.range(0, 24 * days)
                                .mapToObj(hour -> Sandbox.hour(hour) + "," + (1 + random.nextInt(6)) + ","
                                        + Math.max(0, 5 - Math.abs(hour % 24 - 12)) * random.nextInt(4) + "\n")
                                .collect(Collectors.joining()));
        return """
                tariff: {buy_fee: 80, sell: 20}
                site: {load: {file: site.csv, series: load}, generation: {file: site.csv, series: solar}, export_limit_mw: 4, peak_charge_per_mw_month: 5000}
                """;
    }
}
