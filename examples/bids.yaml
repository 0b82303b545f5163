# Quantities against bid curves, in a real-time market whose prices stray from their daily pattern and sometimes spike. All are invented.
prices:
  synthetic:
    mean: 40
    waves: [{amplitude: 12, period_hours: 24, phase: -2.6}]
    noise: {ar: [0.7], variance: 60}
  days: 28
forecast: profile
feed:
  shocks: [{per_day: 0.5, for: 1h, size: 200}]
batteries: [2h]
strategies:
  - {name: quantities, horizon: 48h}
  - {name: bids, horizon: 48h, bids: true}
