# Shadows a desk on the wall clock. Start the desk first: java examples/java/Desk.java
prices: {file: desk-feed/prices-*.csv, follow: true, from: now, resolution: 1m, unit: EUR/MWh}
forecast: {model: profile, every: 5m, length: 2h}
batteries:
  - name: site
    capacity_mwh: 1
    power_mw: 6
    round_trip_efficiency: 88%
    telemetry: {file: desk-feed/telemetry.csv, follow: true}
strategies:
  - {name: mpc, horizon: 1h, triggers: [forecast, {price_error: 20}, {soc_drift_mwh: 0.05}]}
