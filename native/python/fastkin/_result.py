"""A command's result, and the table that it makes."""
from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

_SHOWN_ITEMS = 4
_SHOWN_CHARACTERS = 120
_SHOWN_DEPTH = 2

# For each command whose table is one of its lists, that list's key.
_ROWS = {
    "neighbors": "neighbors",
    "run": "trajectories",
    "degree": "histogram",
    "exact": "stationary",
    "landscape": "minima",
    "path": "path",
}


class Result(dict[str, Any]):
    """A command's JSON object, whose keys are also attributes: ``result.mfpt.gillespie``.

    Results of trajectories also have a value for each run, in ``run_times``, ``run_steps``, ``run_targets`` (-1 for
    none) and, for a comparison, ``run_gillespie_times``. These are arrays of doubles, which ``numpy.asarray`` reads
    without a copy. Its ``repr`` cuts long lists short; ``json.dumps`` gives all of it.
    """

    def __getattr__(self, key: str) -> Any:
        try:
            return self[key]
        except KeyError:
            raise AttributeError(f"the result has no {key!r}; it has {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        return _short(self, _SHOWN_DEPTH)

    def columns(self) -> dict[str, list[Any]]:
        """The result's table, as lists of one length by their names, for ``pandas.DataFrame``."""
        command = self.settings.command
        if command == "eval":
            return {"structure": list(self.structures), "energy": list(self.energies)}
        if command == "fold":
            if self.samples:
                return {"structure": list(self.samples)}
            return _transposed([self], ("structure", "energy", "ensemble_energy"))
        if command == "degree" and not self.histogram:
            return _transposed([self], ("boltzmann", "uniform"))
        if self.get("times"):
            return self._populations(self.states if command == "occupancy" else self.populations)
        if "traps" in self:
            return _transposed(self.traps, ("structure", "energy", "share", "committor"))
        if command in _ROWS:
            rows = self[_ROWS[command]]
            return _transposed(rows, list(rows[0]) if rows else [])
        return self._runs(command)

    def _populations(self, states: list[Result]) -> dict[str, list[Any]]:
        curves = [*states, self.other]
        table = {
            "state": [curve.name for curve in curves for _ in self.times],
            "time": self.times * len(curves),
            "occupancy": [share for curve in curves for share in curve.occupancy],
        }
        if "ci95" in self.other:
            table["low"] = [low for curve in curves for low, _ in curve.ci95]
            table["high"] = [high for curve in curves for _, high in curve.ci95]
        return table

    def _runs(self, command: str) -> dict[str, list[Any]]:
        steps = [int(count) for count in self.run_steps]
        if command == "compare":
            return {"steps": steps, "mc": list(self.run_times), "gillespie": list(self.run_gillespie_times)}
        return {"reached": [target >= 0 for target in self.run_targets], "steps": steps, "time": list(self.run_times)}


def _transposed(rows: Sequence[Result], keys: Sequence[str]) -> dict[str, list[Any]]:
    return {key: [row[key] for row in rows] for key in keys}


def _short(value: Any, depth: int) -> str:
    """A value's repr, less the ends of long lists and texts, and what is nested deeply."""
    if isinstance(value, Mapping):
        if depth < 0:
            return "{...}"
        return "{" + ", ".join(f"{key!r}: {_short(item, depth - 1)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        shown = [_short(item, depth - 1) for item in value[:_SHOWN_ITEMS if depth >= 0 else 0]]
        rest = [f"... {len(value) - len(shown)} more"] if len(value) > len(shown) else []
        return "[" + ", ".join(shown + rest) + "]"
    if isinstance(value, str) and len(value) > _SHOWN_CHARACTERS:
        return repr(value[:_SHOWN_CHARACTERS] + "...")
    return repr(value)
