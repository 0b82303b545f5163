# The self-tuning controller against fixed horizons, a soft horizon and the two baselines.
prices: {synthetic: da-1, days: 56}
forecast: {uncertainty: 3}
batteries: [4h]
strategies:
  - {name: auto, horizon: auto, correction: auto}
  - {name: 8h, horizon: 8h}
  - {name: 24h, horizon: 24h}
  - {name: soft, horizon: 36h, decay: 12h}
  - {name: daily, policy: daily}
  - {name: threshold, policy: threshold}
