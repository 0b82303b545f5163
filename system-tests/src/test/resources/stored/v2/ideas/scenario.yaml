# What the files beside this one were made from.
prices: {synthetic: da-1, zone: Europe/Berlin, from: 2024-03-01, days: 4}
forecast: {length: 24h, uncertainty: 2}
tariff: {sell: 60}
batteries: [{name: plant, preset: 4h}]
strategies:
  - {name: when, horizon: 12h, triggers: [{when: "price_error > 10 || soc_share < 0.1"}]}
  - {name: timer, policy: schedule, file: timer.csv}
