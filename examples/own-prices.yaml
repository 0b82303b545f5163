# Put the file that you downloaded in the place of prices.csv, whose values are invented.
prices: {file: prices.csv, zone: Europe/Berlin}
forecast: {model: persistence, day_ahead_at: "13:00"}
batteries:
  - {name: site, capacity_mwh: 20, charge_mw: 10, discharge_mw: 10, charge_efficiency: 0.95, discharge_efficiency: 0.95}
