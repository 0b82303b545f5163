"""Drives `lookahead step` in the manner of Gymnasium. It needs only the standard library."""

import json
import os
import subprocess
from pathlib import Path


def launcher():
    """That of LOOKAHEAD, else of the clone or archive around this file, else of the PATH."""
    home = Path(__file__).resolve().parent.parent.parent
    nearby = [str(path) for path in (home / "lookahead", home / "bin" / "lookahead") if path.is_file()]
    return os.environ.get("LOOKAHEAD") or next(iter(nearby), "lookahead")


class Env:
    """One battery under one strategy. Each episode writes its results to `out`; `settings` are those of --set."""

    def __init__(self, scenario, out, settings=()):
        self.command = [launcher(), "step", str(scenario), "--out", str(out)] + [f"--set={each}" for each in settings]
        self.process = None
        self.observation = None

    def reset(self, seed=None):
        """Starts an episode, and returns (observation, info)."""
        self.close()
        command = self.command + ([] if seed is None else [f"--set=seed={seed}"])
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        self.observation = self._read()
        return self.observation, {}

    def step(self, action=None):
        """Returns (observation, reward, terminated, truncated, info).

        The action is None to take the proposal, a number of MW to export, or a list of prices to plan on.
        """
        if self.process is None:
            raise RuntimeError("no episode is under way; call reset()")
        if action is None:
            answer = {}
        elif hasattr(action, "__len__"):
            answer = {"forecast": [float(price) for price in action]}
        else:
            answer = {"mw": float(action)}
        print(json.dumps(answer), file=self.process.stdin, flush=True)
        before, self.observation = self.observation, self._read()
        terminated = "done" in self.observation
        if terminated:
            self._wait()
        return self.observation, self.observation["profit"] - before["profit"], terminated, False, {}

    def close(self):
        """Drops an episode that is under way, with no results."""
        if self.process is not None:
            self.process.kill()  # After any gentler signal, step would write the results so far.
            self.process.wait()
            self._wait()

    def _read(self):
        line = self.process.stdout.readline()
        if not line:
            raise RuntimeError(f"lookahead ended with the exit code {self._wait()}; see its message")
        return json.loads(line)

    def _wait(self):
        with self.process as ended:
            self.process = None
        return ended.returncode

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.close()
