# What the files beside this one were made from.
seed: 5
prices: {synthetic: {preset: da-1, mean: 25}, zone: Europe/Berlin, from: 2025-03-29, days: 4}
forecast: {length: 24h, uncertainty: 2}
tariff: {buy_fee: 10, sell: {"00:00": 5, "11:00": -5, "14:00": 10, "18:00": 90, "20:00": 5}}
site:
  load: {file: site.csv, series: load}
  generation: {file: site.csv, series: solar}
  import_limit_kw: 1.5
  export_limit_kw: 2
  peak_charge_per_kw_month: 4
feed:
  corrections: [{at: 10h, after: 2h, size: 15}, {at: 50h, after: 30h, size: 7}]
settlement: {imbalance_penalty: 25}
batteries:
  - {name: home, capacity_kwh: 5, power_kw: 2, round_trip_efficiency: 0.9, outages: [{at: 85h, for: 3h, availability: 0.2}]}
strategies:
  - {name: mpc, horizon: 12h}
  - {name: rule, policy: self_consumption}
