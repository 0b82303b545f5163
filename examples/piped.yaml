# Forecasts come from standard input; PipeForecasts.java writes some.
prices: {synthetic: sine, days: 3}
tariff: {}
forecast: {model: stdin}
batteries: [4h]
