# Does a battery pay beside this solar farm? Its sun and its prices are invented. docs/solar-farm.md shows how to put in yours.
site:
  generation: {file: solar-farm.csv, series: solar_mw, unit: MW}
  # The panels give up to 19 MW.
  export_limit_mw: 12
  import_limit_mw: 12

markets:
  day_ahead:
    # The forecasts learn from the two weeks before the run.
    prices: {file: solar-farm.csv, series: day_ahead, unit: EUR/MWh, zone: Europe/Berlin, from: 2026-06-01}
  intraday:
    prices: {file: solar-farm.csv, series: intraday, unit: EUR/MWh}
    gate: 1h
    fee_per_mwh: 0.15

settlement: {imbalance_penalty: 10}

batteries:
  - {name: battery, power_mw: 5, hours: 2, round_trip_efficiency: 88%, wear_cost_per_mwh: 8}
