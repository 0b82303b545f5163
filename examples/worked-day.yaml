# The day that docs/markets.md works through by hand. The first day of the file is only there to be learned from.
markets:
  day_ahead:
    prices: {file: worked-day.csv, series: day-ahead, zone: Europe/Berlin, from: 2026-03-03}
    forecast: persistence
  intraday:
    prices: {file: worked-day.csv, series: intraday}
    forecast: perfect
    gate: 1h
  reserves:
    - {name: up, product: de-afrr-up, prices: {file: worked-day.csv, series: reserve}, forecast: persistence}
batteries:
  - {name: unit, capacity_mwh: 1, charge_mw: 1, discharge_mw: 1, wear_cost_per_mwh: 10}
