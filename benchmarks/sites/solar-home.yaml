# The Solar Home Control Bench (pierre-haessig/solarhome-control-bench): 30 days of Ausgrid's customer 12, with 4 kW of panels.
site:
  load:
    {file: ../../../shared/data/sites/ausgrid-customer12-2011-2012.csv, series: GC, unit: kW, zone: UTC, from: 2011-11-29, to: 2011-12-29}
  generation:
    {file: ../../../shared/data/sites/ausgrid-customer12-2011-2012.csv, series: GG, unit: kW, zone: UTC, scale: 3.846153846153846}
  import_limit_kw: 3
  export_limit_kw: 0
tariff:
  buy: {"00:00": 0.10 EUR/kWh, "06:00": 0.20 EUR/kWh}
batteries: [{name: lossless, capacity_kwh: 8, initial_kwh: 4, power_kw: 50, round_trip_efficiency: 1}]
strategies: [{name: mpc}, {name: rule, policy: self_consumption}]
