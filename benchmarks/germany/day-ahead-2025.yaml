# October 2024 to September 2025, from SMARD and ENTSO-E. The months before are learned from.
markets:
  day_ahead:
    prices:
      file: ['../../../shared/data/prices/smard-de-2024.csv', '../../../shared/data/markets/de-2025-day-ahead.csv']
      series: [Deutschland/Luxemburg, price]
      zone: Europe/Berlin
      from: 2024-10-01
      to: 2025-10-01
batteries:
  - {name: study, capacity_mwh: 2, min_mwh: 0.1, max_mwh: 1.9, initial_mwh: 1, charge_mw: 1, discharge_mw: 1,
     charge_efficiency: 0.95, discharge_efficiency: 0.95, wear_cost_per_mwh: 8}
