"""Runs an experiment, and turns its result into Python objects."""
from __future__ import annotations

import ctypes
import json
import threading
from array import array
from typing import Any

from . import _abi
from ._options import Options, encode, translate

_WAIT_SECONDS = 0.1
_RUN_COLUMNS = {"run_times": "time", "run_steps": "steps", "run_targets": "target"}
_COLUMNS = {
    "run": _RUN_COLUMNS, "mfpt": _RUN_COLUMNS, "occupancy": _RUN_COLUMNS,
    "compare": {**_RUN_COLUMNS, "run_gillespie_times": "gillespie_time"},
}


class Result(dict[str, Any]):
    """A command's JSON object, whose keys are also attributes: ``result.mfpt.gillespie``.

    Results of trajectories also have a value for each run, in ``run_times``, ``run_steps``, ``run_targets`` (-1 for none) and,
    for a comparison, ``run_gillespie_times``. These are arrays of doubles, which ``numpy.asarray`` reads without a copy.
    """

    def __getattr__(self, key: str) -> Any:
        try:
            return self[key]
        except KeyError:
            raise AttributeError(f"the result has no {key!r}; it has {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


def perform(command: str, sequence: str | None, options: Options) -> Result:
    model, native = translate(options)
    letters = None if sequence is None and native.network else encode(sequence)
    report = options.get("progress")
    handle, done = _abi.Handle("result"), threading.Event()
    failures: list[BaseException] = []
    fraction, cancelled = 0.0, False

    def on_progress(so_far: float, _user: object) -> bool:
        nonlocal fraction
        fraction = so_far
        return cancelled

    def work() -> None:
        try:
            _abi.call(command, model.value, letters, ctypes.byref(native), ctypes.byref(handle.value))
        except BaseException as error:
            failures.append(error)
        finally:
            done.set()

    if command == "eval":
        work()
    else:
        # Python handles signals only on the main thread and between bytecodes, so the call is made on another thread.
        native.progress = _abi.Progress(on_progress)
        threading.Thread(target=work, name="fastkin", daemon=True).start()
        try:
            while True:
                if report is not None:
                    report(fraction)
                if done.wait(_WAIT_SECONDS):
                    break
        finally:
            cancelled = True
            done.wait()
    if failures:
        raise failures.pop()

    result: Result = json.loads(_abi.text("result_text", handle.value, b""), object_hook=Result)
    for attribute, column in _COLUMNS.get(command, {}).items():
        setattr(result, attribute, _column(handle, column))
    handle.close()
    return result


def _column(handle: _abi.Handle, column: str) -> array[float]:
    runs = ctypes.c_size_t()
    _abi.call("result_runs", handle.value, column.encode(), None, 0, ctypes.byref(runs))
    values = array("d", [0.0]) * runs.value
    _abi.call("result_runs", handle.value, column.encode(), values.buffer_info()[0], runs, ctypes.byref(runs))
    return values
