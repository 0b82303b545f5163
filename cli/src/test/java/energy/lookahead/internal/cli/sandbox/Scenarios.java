package energy.lookahead.internal.cli.sandbox;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scenarios that several tests use. */
public final class Scenarios {
    private static final String BIDDERS = """
            strategies:
              - {name: quantities}
              - {name: bids, bids: true}
              - {name: learned, bids: true, horizon: auto, correction: learned, end_value: recent}
            """;

    /** Every trigger, fault and kind of strategy, and both solvers. */
    public static final String EVERYTHING = """
            seed: 7
            prices: {synthetic: sine-da, days: 6}
            forecast: {uncertainty: 2}
            feed:
              drop_share: 0.1
              late_share: 0.2
              late_by: 2h
              silences: [{at: 50h, for: 30h}]
              shocks: [{per_day: 1, for: 3h, size: 90}]
              corrections: [{at: 10h, after: 2h, size: 15}, {at: 20h, after: 30h, size: 15}]
            settlement: {imbalance_penalty: 25}
            batteries:
              - {name: leaky, preset: 4h, actual_charge_efficiency: 0.85, self_discharge_per_day: 0.05}
              - {name: broken, preset: 2h, outages: [{at: 30h, for: 5h}, {per_day: 1, for: 4h, availability: 0.5}]}
              - {name: limited, preset: 2h, max_cycles_per_day: 1, final_mwh: 5, ageing: nmc}
            strategies:
              - {name: forecast, horizon: 12h}
              - {name: every, horizon: 12h, triggers: [{every: 5h}]}
              - {name: change, horizon: 12h, triggers: [{forecast_change: 30}], min_gain: 5}
              - {name: surprise, horizon: 12h, triggers: [{price_error: 20}], correction: last_error, min_gap: 2h}
              - {name: plant, horizon: 12h, triggers: [availability, {soc_drift_mwh: 0.2}]}
              - {name: learned, horizon: 8h, correction: learned, end_value: recent, decay: 12h}
              - {name: threshold, policy: threshold}
            """;

    /** Long enough for {@code auto} to change its mind. */
    public static final String SELF_TUNING = """
        prices: {synthetic: da-1, days: 20}
        forecast: {uncertainty: 3}
        feed: {corrections: [{per_day: 1, after: 5h, size: 9}]}
        batteries: [{preset: 4h, outages: [{per_day: 1, for: 2h}]}]
        strategies:
          - {name: auto, horizon: auto, correction: auto}
          - {name: horizon, horizon: auto, triggers: [{forecast_change: 40}, availability], min_gap: 4h}
        """;

    /** Activated reserves on three clocks, in the week in which Europe's clocks change and America's already have. */
    public static final String ACTIVATED_RESERVES = """
            seed: 4
            markets:
              day_ahead:
                prices: {synthetic: {preset: da-1, mean: 45}, zone: America/New_York, from: 2024-03-28, days: 6}
                gate: 12:00 Europe/Brussels
              intraday: {prices: {synthetic: {preset: da-0.5, mean: 45}, resolution: 30m}, gate: 1h}
              reserves:
                - {name: fcr, product: de-fcr, prices: {synthetic: {mean: 12, waves: [{amplitude: 10, period_hours: 17}]}}, step_mw: 0,
                   activation: {synthetic: {noise: {variance: 0.01}, clip_min: -1, clip_max: 1}}}
                - {name: dr, product: gb-dr-up, prices: {synthetic: {mean: 2, waves: [{amplitude: 4, period_hours: 24}]}}, step_mw: 0, margin_hours: 0.5,
                   activation: {synthetic: {noise: {variance: 0.04}, clip_min: 0, clip_max: 1}}, energy_prices: {synthetic: {mean: 90}}}
            batteries: [{preset: 2h, initial_mwh: 5}]
            strategies: [{name: quantities}, {name: bids, bids: true}]
            """;

    /** Every kind of market across a clock change, with faults of the feed and the plant. */
    public static final String MARKETS = """
            seed: 3
            markets:
              day_ahead:
                prices: {synthetic: {preset: da-1, mean: 45}, zone: Europe/Berlin, from: 2024-03-28, days: 6}
                fee_per_mwh: 0.1
              intraday:
                prices: {synthetic: {preset: da-0.5, mean: 45}, resolution: 30m}
                gate: 1h
                fee_per_mwh: 0.5
              imbalance:
                short: {synthetic: {mean: 200}}
                long: {synthetic: {mean: 10}}
              reserves:
                - {name: fcr, product: de-fcr, prices: {synthetic: {mean: 12, waves: [{amplitude: 10, period_hours: 17}]}}}
                - {name: up, product: nordic-fcr-d-up, prices: {synthetic: {mean: 2, waves: [{amplitude: 2, period_hours: 24}]}},
                   step_mw: 0, price_share: 0.8, forecast: {model: noisy, uncertainty: 0.02}}
            tariff: {buy_fee: 0.3}
            feed:
              drop_share: 0.1
              shocks: [{per_day: 1, for: 3h, size: 90}]
              corrections: [{at: 60h, after: 2h, size: 15}]
            batteries:
              - {name: leaky, preset: 4h, actual_charge_efficiency: 0.85, self_discharge_per_day: 0.05}
              - {name: broken, preset: 2h, outages: [{at: 62h, for: 9h}, {per_day: 1, for: 4h, availability: 0.5}]}
              - {name: limited, preset: 2h, max_cycles_per_day: 1, final_mwh: 5, ageing: nmc}
            strategies:
              - {name: mpc}
              - {name: watchful, horizon: 6h, triggers: [availability, {price_error: 20}, {soc_drift_mwh: 0.2}], correction: last_error, min_gain: 2}
              - {name: auto, horizon: auto}
              - {name: threshold, policy: threshold}
            """;

    /** Curves beside quantities in one market, with faults of the feed and the plant. */
    public static final String BIDS = EVERYTHING.substring(0, EVERYTHING.indexOf("strategies:")) + BIDDERS;

    /** Several curves are open at once, against an auction and reserves. */
    public static final String MARKETS_AND_BIDS = MARKETS.substring(0, MARKETS.indexOf("strategies:")) + BIDDERS;

    /** Plans that take a part of an interval, and several intervals. */
    private static final String SLOW_PLANS = """
            strategies:
              - {name: quick, horizon: 12h, latency: 10m}
              - {name: slow, horizon: 12h, latency: 200m, triggers: [{every: 1h}, availability], correction: last_error}
              - {name: curves, horizon: 12h, latency: 70m, bids: true}
            """;

    public static final String LATENCY = EVERYTHING.substring(0, EVERYTHING.indexOf("strategies:")) + SLOW_PLANS;

    public static final String MARKETS_AND_LATENCY = MARKETS.substring(0, MARKETS.indexOf("strategies:")) + SLOW_PLANS;

    /** Every rule of a site, across a clock change and a month's end, with negative prices and faults of the feed and the plant. */
    public static final String SITE =
            """
            seed: 5
            prices: {synthetic: {preset: da-1, mean: 25}, zone: Europe/Berlin, from: 2025-03-28, days: 6}
            tariff: {buy_fee: 10, sell: {"00:00": 5, "11:00": -5, "14:00": 10, "18:00": 90, "20:00": 5}}
            site:
              load: {file: 'HOUSE', series: load}
              generation: {file: 'HOUSE', series: solar}
              import_limit_kw: 1.5
              export_limit_kw: 2
              peak_charge_per_kw_month: 4
            feed:
              drop_share: 0.1
              late_share: 0.2
              late_by: 2h
              silences: [{at: 0h, for: 5h}]
              shocks: [{per_day: 1, for: 3h, size: 90}]
              corrections: [{at: 10h, after: 2h, size: 15}]
            settlement: {imbalance_penalty: 25}
            batteries:
              - {name: leaky, capacity_kwh: 5, power_kw: 2, round_trip_efficiency: 0.9, actual_charge_efficiency: 0.85, self_discharge_per_day: 0.05}
              - {name: broken, capacity_kwh: 3, power_kw: 3, round_trip_efficiency: 0.9, outages: [{per_day: 1, for: 4h, availability: 0.2}]}
              - {name: limited, capacity_kwh: 4, power_kw: 3, round_trip_efficiency: 0.9, max_cycles_per_day: 1, final_kwh: 2}
            strategies:
              - {name: mpc}
              - {name: rule, policy: self_consumption}
              - {name: watchful, triggers: [forecast, availability, {when: "load_mw > 0.001"}], correction: last_error, min_gain: 0.001}
              - {name: threshold, policy: threshold}
            """.replace("HOUSE", Sandbox.ROOT.resolve("examples/house.csv").toString());

    /** A solar farm behind a tight connection in every kind of market, with faults of the feed and the plant. */
    public static final String SITE_IN_MARKETS =
            """
            seed: 9
            site:
              generation: {file: 'FARM', series: solar_mw, unit: MW}
              export_limit_mw: 12
              import_limit_mw: 4
            markets:
              day_ahead: {prices: {file: 'FARM', series: day_ahead, unit: EUR/MWh, zone: Europe/Berlin, from: 2026-06-04, to: 2026-06-09}}
              intraday: {prices: {file: 'FARM', series: intraday, unit: EUR/MWh}, gate: 1h, fee_per_mwh: 0.5}
              imbalance: {short: {synthetic: {mean: 200}}, long: {synthetic: {mean: 10}}}
              reserves: [{name: fcr, product: de-fcr, step_mw: 0, prices: {synthetic: {mean: 30, waves: [{amplitude: 25, period_hours: 17}]}}}]
            feed:
              drop_share: 0.1
              shocks: [{per_day: 1, for: 3h, size: 90}]
              corrections: [{at: 60h, after: 2h, size: 15}]
            batteries:
              - {name: leaky, preset: 2h, actual_charge_efficiency: 0.85, self_discharge_per_day: 0.05}
              - {name: broken, preset: 2h, max_cycles_per_day: 1, outages: [{per_day: 1, for: 4h, availability: 0.5}]}
            strategies:
              - {name: mpc}
              - {name: watchful, horizon: auto, triggers: [availability, {soc_drift_mwh: 0.2}, {when: "generation_mw > 15"}], min_gain: 2}
              - {name: bids, bids: true}
              - {name: threshold, policy: threshold}
            """.replace("FARM", Sandbox.ROOT.resolve("examples/solar-farm.csv").toString());

    private Scenarios() {}

    /** The {@code batteries} of a fleet in which all differ, and some have outages. */
    public static String fleet(int size) {
        return "batteries:\n"
                + IntStream.range(0, size)
                        .mapToObj(i ->
                                "  - {name: b%d, capacity_mwh: %d, charge_mw: %d, discharge_mw: 3, charge_efficiency: 0.9%s}\n"
                                        .formatted(
                                                i,
                                                5 + i,
                                                1 + i % 7,
                                                i % 11 == 0 ? ", outages: [{per_day: 1, for: 3h}]" : ""))
                        .collect(Collectors.joining());
    }
}
