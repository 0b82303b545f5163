# A house in Glasgow in 2023, on a half-hourly tariff, from peter-d98/pv-bess-technoecon.
site:
  load: {file: ../../../shared/data/sites/glasgow-2023.csv, series: load (kW)}
  generation: {file: ../../../shared/data/sites/glasgow-2023.csv, series: solar (kW)}
  curtail: false
tariff:
  buy: {file: ../../../shared/data/sites/glasgow-2023.csv, series: import price}
  sell: {file: ../../../shared/data/sites/glasgow-2023.csv, series: export price}
batteries:
  - {name: house, capacity_kwh: 10, min_kwh: 1, max_kwh: 9, initial_kwh: 5, power_kw: 3,
     charge_efficiency: 0.95, discharge_efficiency: 0.95, wear_cost_per_mwh: 100}
strategies: [{name: mpc}, {name: rule, policy: self_consumption}]
