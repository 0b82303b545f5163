# January 2018 of a steel plant, by the quarter hour, under a peak charge.
site:
  load: {file: ../../../shared/data/sites/steel-plant-2018.csv, series: Usage_kWh, zone: UTC, to: 2018-02-01}
  export_limit_kw: 0
  peak_charge_per_kw_month: 10
tariff: {buy: 100}
batteries:
  - {name: plant, capacity_kwh: 200, initial_kwh: 100, final_kwh: 100, power_kw: 100, charge_efficiency: 0.95, discharge_efficiency: 0.95}
