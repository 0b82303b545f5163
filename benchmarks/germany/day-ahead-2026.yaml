# January to June 2026, from Energy-Charts, with no history.
markets:
  day_ahead:
    prices: {file: '../../../shared/data/markets/de-2026h1-day-ahead.csv', zone: Europe/Berlin, unit: EUR/kWh}
batteries:
  - {name: study, capacity_mwh: 2, min_mwh: 0.1, max_mwh: 1.9, initial_mwh: 1, charge_mw: 1, discharge_mw: 1,
     charge_efficiency: 0.95, discharge_efficiency: 0.95, wear_cost_per_mwh: 8}
