# NYISO's real-time prices for New York City as hourly means, with the day-ahead price as their forecast. The file is reshaped from
# github.com/niklauskun/MarkovESValuation, and has 24 rows on every day, so it is read as UTC.
prices: {file: ../../../shared/data/markets/nyiso-nyc-2018-2019.csv, series: NYC real-time, zone: UTC, from: 2019-01-01}
forecast: {series: NYC day-ahead, issued_at: "11:00"}
batteries: [2h, 4h, 8h]
strategies:
  - {name: quantities, horizon: 48h}
  - {name: bids, horizon: 48h, bids: true}
