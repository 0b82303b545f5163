# Does a battery pay over its life? Run it with: lookahead invest examples/life.yaml
# Its two years of prices and its costs are invented. docs/life.md shows how to put in yours.
markets:
  day_ahead:
    prices:
      synthetic:
        mean: 85
        waves: [{amplitude: 25, period_hours: 12, phase: 3.5}, {amplitude: 35, period_hours: 24, phase: 2.5}]
        noise: {ar: [0.8], variance: 250}
      from: 2023-01-01
      to: 2025-01-01

batteries:
  - name: two-hour
    power_mw: 10
    hours: 2
    round_trip_efficiency: 88%
    ageing: {cycles: 7000, end_health: 70%, calendar_fade_per_year: 1%}

investment:
  years: 15
  discount_rate: 7%
  capex_per_kwh: 150
  opex_share: 2%
  revenue_change_per_year: -2%
  # Finds the wear cost that gives the whole life the highest NPV.
  wear_cost: best
