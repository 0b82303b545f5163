# What `lookahead run` runs: two batteries at four horizons, on two weeks of invented prices and forecasts.
prices: {synthetic: sine-da, days: 14}
forecast: {model: noisy, every: 3h, length: 72h, uncertainty: 3}
tariff: {buy_factor: 1.2, buy_fee: 0.07, sell_fee: 0.01}
batteries:
  - {name: four-hour, preset: 4h}
  - {name: one-cycle, preset: 2h, max_cycles_per_day: 1}
strategies:
  - {name: 4h, horizon: 4h}
  - {name: 8h, horizon: 8h}
  - {name: 24h, horizon: 24h}
  - {name: 72h, horizon: 72h}
