# For compare and step: one battery under one strategy, on eight invented weeks.
prices:
  synthetic: {preset: da-1, mean: 60, alpha: 0.6, waves: [{amplitude: 25, period_hours: 24}, {amplitude: 30, period_hours: 12}]}
  days: 56
tariff: {}
forecast: profile
batteries: [{name: site, power_mw: 1, hours: 2, round_trip_efficiency: 88%}]
