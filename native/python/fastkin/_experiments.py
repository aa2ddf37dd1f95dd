"""Runs an experiment, and turns its result into Python objects."""
from __future__ import annotations

import contextlib
import ctypes
import json
import threading
from array import array
from collections.abc import Callable
from typing import Any

from . import _abi, _job
from ._settings import Options

_WAIT_SECONDS = 0.1

# The attributes with a value for each run, and the library's names for them.
_RUN_COLUMNS = {
    "run_times": "time",
    "run_steps": "steps",
    "run_targets": "target",
    "run_gillespie_times": "gillespie_time",
}


class Result(dict[str, Any]):
    """A command's JSON object, whose keys are also attributes: ``result.mfpt.gillespie``.

    Results of trajectories also have a value for each run, in ``run_times``, ``run_steps``, ``run_targets`` (-1 for
    none) and, for a comparison, ``run_gillespie_times``. These are arrays of doubles, which ``numpy.asarray`` reads
    without a copy.
    """

    def __getattr__(self, key: str) -> Any:
        try:
            return self[key]
        except KeyError:
            raise AttributeError(f"the result has no {key!r}; it has {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


def perform(command: str, sequence: str | None, options: Options, *, instant: bool = False) -> Result:
    """Performs a command. An instant one is not worth a thread, and cannot be interrupted."""
    _job.warn_of_unused(command, options, stacklevel=3)
    job = _job.create(sequence, options)
    handle = _abi.Handle("result")

    def call(on_progress: object) -> None:
        _abi.call("job_perform", job.value, command.encode(), on_progress, None, ctypes.byref(handle.value))

    if instant:
        call(None)
    else:
        _call_on_a_thread(call, options.get("progress"))

    result: Result = json.loads(_abi.text("result_text", handle.value, b""), object_hook=Result)

    # Only results of trajectories have this key.
    if "partial" in result:
        for attribute, column in _RUN_COLUMNS.items():
            with contextlib.suppress(_abi.NoValueError):
                setattr(result, attribute, _column(handle, column))
    handle.close()
    job.close()
    return result


def _call_on_a_thread(call: Callable[[object], None], report: Callable[[float], object] | None) -> None:
    """Python handles Ctrl-C only on the main thread and between bytecodes, so that thread only waits and reports."""
    done = threading.Event()
    failures: list[BaseException] = []
    fraction = 0.0
    cancelled = False

    def on_progress(so_far: float, _user: object) -> bool:
        nonlocal fraction
        fraction = so_far
        return cancelled

    def work() -> None:
        try:
            call(_abi.Progress(on_progress))
        except BaseException as error:
            failures.append(error)
        finally:
            done.set()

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


def _column(handle: _abi.Handle, column: str) -> array[float]:
    runs = ctypes.c_size_t()
    _abi.call("result_runs", handle.value, column.encode(), None, 0, ctypes.byref(runs))
    values = array("d", [0.0]) * runs.value
    _abi.call("result_runs", handle.value, column.encode(), values.buffer_info()[0], runs, ctypes.byref(runs))
    return values
