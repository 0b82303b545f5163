# January to June 2026, with FCR from regelleistung.net, sold in any size and at 1 MW of power for each MW.
markets:
  day_ahead:
    prices: {file: '../../../shared/data/markets/de-2026h1-day-ahead.csv', zone: Europe/Berlin, unit: EUR/kWh}
  reserves:
    - name: fcr
      product: de-fcr
      prices: {file: '../../../shared/data/markets/de-2026h1-fcr-regelleistung.xlsx', series: GERMANY}
      step_mw: 0
      up_mw_per_mw: 1
      down_mw_per_mw: 1
batteries:
  - {name: study, capacity_mwh: 2, min_mwh: 0.1, max_mwh: 1.9, initial_mwh: 1, charge_mw: 1, discharge_mw: 1,
     charge_efficiency: 0.95, discharge_efficiency: 0.95, wear_cost_per_mwh: 8}
