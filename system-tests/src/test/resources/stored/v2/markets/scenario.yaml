# What the files beside this one were made from.
seed: 3
markets:
  day_ahead:
    prices: {synthetic: {preset: da-1, mean: 45}, zone: Europe/Berlin, from: 2024-03-29, days: 4}
    fee_per_mwh: 0.1
  intraday: {prices: {synthetic: {preset: da-0.5, mean: 45}}, gate: 1h, fee_per_mwh: 0.5}
  imbalance:
    short: {synthetic: {mean: 200}}
    long: {synthetic: {mean: 10}}
  reserves:
    - name: fcr
      product: de-fcr
      prices: {synthetic: {mean: 12, waves: [{amplitude: 10, period_hours: 17}]}}
      activation: activation.csv
feed:
  corrections: [{at: 30h, after: 2h, size: 15}, {at: 60h, after: 20h, size: 7}]
batteries:
  - {name: plant, preset: 2h, self_discharge_per_day: 0.02, outages: [{at: 62h, for: 3h}, {at: 80h, for: 3h, availability: 0.5}]}
strategies:
  - {name: watchful, horizon: 12h, correction: last_error, triggers: [availability, {price_error: 20}]}
  - {name: bids, horizon: 12h, bids: true}
