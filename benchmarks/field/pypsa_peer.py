"""Runs the scenario of the peer benchmark in PyPSA's rolling horizon, and prints its profit.

Usage: pypsa_peer.py PRICES_CSV, where the file has hourly rows of start,price. Every price must be positive, because
PyPSA's storage unit may charge and discharge at once.
"""

import csv
import logging
import sys

import pypsa

HORIZON_HOURS = 72
STRIDE_HOURS = 3
WEAR_PER_MWH = 8.0


def profit(prices: list[float]) -> float:
    """Returns what a battery of 1 MW and 2 MWh earns after wear, if it starts empty."""
    network = pypsa.Network()
    network.set_snapshots(range(len(prices)))
    network.add("Bus", "grid")
    network.add("Generator", "market", bus="grid", p_nom=1, p_min_pu=-1, marginal_cost=prices)
    network.add(
        "StorageUnit",
        "battery",
        bus="grid",
        p_nom=1,
        max_hours=2,
        efficiency_store=0.95,
        efficiency_dispatch=0.95,
        marginal_cost=WEAR_PER_MWH,
    )
    network.optimize.optimize_with_rolling_horizon(
        horizon=HORIZON_HOURS, overlap=HORIZON_HOURS - STRIDE_HOURS, solver_name="highs", log_to_console=False
    )
    net_exports: list[float] = network.storage_units_t.p["battery"].tolist()
    return sum(price * mwh - WEAR_PER_MWH * max(0.0, mwh) for price, mwh in zip(prices, net_exports))


def main() -> None:
    logging.disable(logging.WARNING)
    with open(sys.argv[1], newline="", encoding="utf-8") as file:
        prices = [float(row["price"]) for row in csv.DictReader(file)]
    print(f"profit {profit(prices):.6f}")


if __name__ == "__main__":
    main()
