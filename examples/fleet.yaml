# Batteries from a table. The keys beside file apply to every row that does not set them.
prices: {synthetic: da-1, days: 14}
batteries:
  - {file: fleet.csv, charge_efficiency: 0.92}
