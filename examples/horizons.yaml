# For sweep: how far ahead should a fast and a slow battery plan?
prices: {synthetic: da-1, days: 14}
batteries: [2h, 8h]
