"""Follows the plan, but keeps half a MWh for a power cut: python3 strategy.py SCENARIO OUT"""
import sys
from lookahead_env import Env

with Env(sys.argv[1], out=sys.argv[2]) as env:
    (seen, _), done = env.reset(), False
    while not done:
        spare_mw = 0.9 * max(0, seen["soc_mwh"] - 0.5)  # for an hour, after losses
        seen, reward, done, _, _ = env.step(min(seen["proposed_mw"], spare_mw))
    print("profit", seen["profit"])
