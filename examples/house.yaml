# Would a battery pay at this house? Its two months of load and solar power are invented. docs/sites.md shows how to put in yours.
site:
  load: {file: house.csv, series: load, zone: Europe/Berlin}
  generation: {file: house.csv, series: solar}

tariff:
  # Each price holds from that time on. A single price or a file will do too.
  buy: {"00:00": 20 ct/kWh, "06:00": 33 ct/kWh, "17:00": 40 ct/kWh, "21:00": 33 ct/kWh}
  sell: 0.08 EUR/kWh

batteries:
  - {name: battery, capacity_kwh: 5, power_kw: 3, round_trip_efficiency: 90%}

strategies:
  - {name: mpc, horizon: 48h}
  # What an inverter does by itself.
  - {name: rule, policy: self_consumption}
