# Put the day-ahead prices that you downloaded in the place of prices.csv, whose values are invented.
markets:
  day_ahead:
    prices: {file: prices.csv, zone: Europe/Berlin}
batteries:
  - {name: site, power_mw: 10 MW, hours: 2, round_trip_efficiency: 90%}
