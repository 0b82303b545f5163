# What the files beside this one were made from, by `step` with answers of all three kinds.
prices: {synthetic: da-1, zone: Europe/Berlin, from: 2024-03-01, days: 4}
forecast: {length: 24h, uncertainty: 2}
batteries: [{name: plant, preset: 4h}]
strategies: [{name: own, horizon: 12h}]
