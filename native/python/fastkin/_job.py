"""Turns keywords into a job of the library, which knows each setting's type, range and default."""
from __future__ import annotations

import ctypes
import json
import math
import os
import warnings
from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any, SupportsFloat

from . import _abi
from ._abi import InputError
from ._settings import TAKEN_BY, Options

# These keywords are no settings of the library: results always have their loops, and the caller reports progress.
_PYTHON_ONLY = ("loops", "progress")


def warn_of_unused(taker: str, options: Options, stacklevel: int) -> None:
    """Refuses an unknown keyword, and warns of one that this command or class does not take."""
    for keyword, value in options.items():
        if keyword not in TAKEN_BY:
            raise TypeError(f"there is no option {keyword!r}")
        if value is not None and taker not in TAKEN_BY[keyword]:
            warnings.warn(f"{taker} does not take {keyword}, so it is not used", stacklevel=stacklevel + 1)


def create(sequence: str | None, options: Options) -> _abi.Handle:
    """A job with all the settings that are not None."""
    settings = {key: _plain(value) for key, value in options.items() if value is not None and key not in _PYTHON_ONLY}
    if "target" in settings and "targets" in settings:
        settings["targets"] = _as_list(settings.pop("target")) + _as_list(settings["targets"])
    if "pauses" in settings:
        settings.pop("pause", None)

    job = _abi.Handle("job")
    letters = None if sequence is None else _checked(sequence).encode()
    _abi.call("job_create", letters, ctypes.byref(job.value))
    _abi.call("job_set_json", job.value, b"", json.dumps(settings).encode())
    return job


def _plain(value: Any) -> Any:
    """A value in the types that JSON has. Paths, generators and NumPy's numbers and arrays are converted."""
    if isinstance(value, (str, os.PathLike)):
        return _checked(os.fsdecode(value))
    if isinstance(value, Mapping):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [_plain(item) for item in value]
    if isinstance(value, Integral):
        return int(value)
    if not isinstance(value, SupportsFloat):
        raise TypeError(f"{value!r} is no text, number, list or dictionary")

    # JSON has no infinity and no NaN. As text they reach the library, which says which setting refuses them.
    number = float(value)
    return number if math.isfinite(number) else str(number)


def _checked(text: str) -> str:
    if "\0" in text:
        raise InputError("a string holds a NUL character")
    return text


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
