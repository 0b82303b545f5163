# A dispatch that was made elsewhere, beside our own. The values of both files are invented.
markets:
  day_ahead:
    prices: {file: prices.csv, zone: Europe/Berlin, from: 2025-05-14}
settlement: {imbalance_penalty: 50}
batteries: [{name: site, power_mw: 1, hours: 2, round_trip_efficiency: 88%}]
strategies:
  - {name: timer, policy: schedule, file: schedule.csv}
  - {name: mpc}
