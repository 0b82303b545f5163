# Which events are worth a new plan? Every strategy sees the same feed, with its gaps and shocks, and the same outages.
prices: {synthetic: da-1, days: 56}
forecast: {every: 1h, uncertainty: 0.5}
feed:
  drop_share: 0.1
  shocks: [{per_day: 0.3, for: 4h, size: 120}]
settlement: {imbalance_penalty: 40}
batteries:
  - name: site
    preset: 4h
    actual_charge_efficiency: 0.88
    outages: [{per_day: 0.4, for: 6h}]
strategies:
  - {name: daily, triggers: [{every: 24h}]}
  - {name: six-hourly, triggers: [{every: 6h}]}
  - {name: every forecast, triggers: [forecast]}
  - {name: big changes, triggers: [{forecast_change: 35}]}
  - {name: watch battery, triggers: [{every: 6h}, availability, {soc_drift_mwh: 0.3}]}
  - name: watch all
    triggers: [{every: 6h}, availability, {soc_drift_mwh: 0.3}, {price_error: 25}]
    correction: last_error
  - name: everything
    triggers: [forecast, availability, {soc_drift_mwh: 0.3}, {price_error: 25}]
    correction: last_error
