# An endless run, for --speed and the dashboard.
prices: {synthetic: da-1, days: endless}
forecast: {uncertainty: 1}
settlement: {imbalance_penalty: 40}
batteries:
  - {name: site, preset: 4h, outages: [{per_day: 0.4, for: 6h}]}
strategies:
  - {name: auto, horizon: auto, correction: auto, triggers: [forecast, availability]}
  - {name: fixed, horizon: 24h}
  - {name: daily, policy: daily}
