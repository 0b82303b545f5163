# Fifteen years on the day-ahead prices of 2024, from SMARD.
markets:
  day_ahead:
    prices: {file: '../../../shared/data/prices/smard-de-2024.csv', series: Deutschland/Luxemburg}
batteries:
  - {name: datasheet, power_mw: 10, hours: 2, round_trip_efficiency: 88%, ageing: {cycles: 7000, end_health: 70%, calendar_fade_per_year: 1%}}
  - {name: lfp, power_mw: 10, hours: 2, round_trip_efficiency: 88%, ageing: lfp}
  - {name: nmc, power_mw: 10, hours: 2, round_trip_efficiency: 88%, ageing: nmc}
investment: {years: 15, discount_rate: 7%, capex_per_kwh: 180, opex_share: 2%, revenue_change_per_year: -2%, wear_cost: best}
