"""Keyword options, and their translation into the C ABI's structs."""
from __future__ import annotations

import ctypes
import functools
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypedDict

from . import _abi
from ._abi import InputError

_BUILT_IN = ("turner2004", "turner1999", "andronescu2007", "dna-mathews2004", "nussinov")
_WORDS = {
    "multiloop": ("linear", "log"),
    "moves": ("ms1", "ms2", "nolp"),
    "rates": ("metropolis", "kawasaki"),
    "algorithm": ("gillespie", "mc-time", "mc-geometric", "mc-exponential"),
}

# Each count's least and greatest value. Below the least, the C ABI would read "default".
_COUNTS = {
    "seed": (0, 2**64 - 1), "steps": (0, 2**63 - 1), "samples": (0, 2**31 - 1),
    **{name: (1, 2**31 - 1) for name in ("runs", "top", "threads", "memory", "initial_length")},
}


class Options(TypedDict, total=False):
    """The keyword options of every function. They are those of the command line, and None means the default."""

    name: str | None
    params: str | os.PathLike[str] | None
    dangles: int | None
    temperature: float | None
    multiloop: Literal["linear", "log"] | None
    network: str | os.PathLike[str] | None
    start: str | None
    target: str | Iterable[str] | None
    targets: Iterable[str] | None
    structures: str | Iterable[str] | None
    moves: Literal["ms1", "ms2", "nolp"] | None
    rates: Literal["metropolis", "kawasaki"] | None
    algorithm: Literal["gillespie", "mc-time", "mc-geometric", "mc-exponential"] | None
    loops: bool | None
    hastings: bool | None
    recurrence: bool | None
    unsynchronized: bool | None
    steps: float | None
    time: float | None
    times: float | Iterable[float] | None
    runs: float | None
    samples: float | None
    seed: int | None
    k0: float | None
    transcribe: float | None
    initial_length: int | None
    pause: Mapping[int, float] | Iterable[tuple[int, float]] | None
    pauses: Mapping[int, float] | Iterable[tuple[int, float]] | None
    states: Mapping[str, str | Iterable[str]] | None
    top: int | None
    threads: int | None
    memory: int | None
    progress: Callable[[float], object] | None


def count(name: str, value: Any, least: int, most: int) -> int:
    """A whole number, which may be written as 1e6. ctypes would wrap one that is out of range in silence."""
    if isinstance(value, (str, bytes)) or not least <= value <= most or value != int(value):
        raise InputError(f"{name} must be a whole number from {least} up, and within its limit, not {value!r}")
    return int(value)


def encode(text: Any) -> bytes:
    data = os.fsencode(text) if isinstance(text, os.PathLike) else str.encode(text)
    if b"\0" in data:
        raise InputError("a string holds a NUL character")
    return data


def _word(name: str, value: str) -> int:
    if value not in _WORDS[name]:
        raise InputError(f"{name} cannot be {value!r}; use {', '.join(_WORDS[name])}")
    return _WORDS[name].index(value)


def _strings(value: str | Iterable[str]) -> list[bytes]:
    return [encode(text) for text in ([value] if isinstance(value, str) else value)]


def _model(params: bytes, dangles: int, temperature: float, multiloop: int) -> _abi.Handle:
    options = _abi.ModelOptions()
    _abi.call("model_options_init", ctypes.byref(options), ctypes.sizeof(options))
    options.params, options.dangles, options.temperature, options.multiloop = params, dangles, temperature, multiloop
    model = _abi.Handle("model")
    _abi.call("model_create", ctypes.byref(options), ctypes.byref(model.value))
    return model


_built_in_model = functools.lru_cache(maxsize=32)(_model)


def translate(options: Options) -> tuple[_abi.Handle, _abi.Options]:
    """The model and the options struct. The struct keeps alive all that it points to."""
    given: dict[str, Any] = {key: value for key, value in options.items() if value is not None}
    for key in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"there is no option {key!r}")

    # A file is read again at each call, since it may have changed.
    params = given.pop("params", _BUILT_IN[0])
    settings = (
        encode(params), count("dangles", given.pop("dangles", 2), 0, 2),
        given.pop("temperature", 37.0), _word("multiloop", given.pop("multiloop", "linear")))
    model = _built_in_model(*settings) if params in _BUILT_IN else _model(*settings)

    native = _abi.Options()
    _abi.call("options_init", ctypes.byref(native), ctypes.sizeof(native))
    pauses, times, states = given.pop("pauses", given.pop("pause", ())), given.pop("times", ()), given.pop("states", {})
    if not isinstance(states, Mapping):
        raise TypeError("states must map each name to a structure or to a list of them")
    lists: dict[str, tuple[Any, list[Any]]] = {
        "target": (ctypes.c_char_p, _strings(given.pop("target", ())) + _strings(given.pop("targets", ()))),
        "structure": (ctypes.c_char_p, _strings(given.pop("structures", ()))),
        "time": (ctypes.c_double, list(times) if isinstance(times, Iterable) else [times]),
        "state": (_abi.Member, [
            _abi.Member(encode(name), text) for name, members in states.items() for text in _strings(members)]),
        "pause": (_abi.Pause, [
            _abi.Pause(duration, count("a pause's position", position, 1, 2**31 - 1))
            for position, duration in (pauses.items() if isinstance(pauses, Mapping) else pauses)]),
    }
    for name, (kind, items) in lists.items():
        setattr(native, name + "s", (kind * len(items))(*items))
        setattr(native, name + "_count", len(items))

    # The caller reports progress, and results always have their loops.
    given.pop("progress", None)
    given.pop("loops", None)
    for key, value in given.items():
        if key in _WORDS:
            value = _word(key, value)
        elif key in _COUNTS:
            value = count(key, value, *_COUNTS[key])
        elif key in ("name", "network", "start"):
            value = encode(value)
        elif key in ("hastings", "recurrence", "unsynchronized"):
            value = bool(value)
        elif not (value >= 0 if key == "time" else value > 0):
            raise InputError(f"{key} must be a positive number, not {value!r}")
        setattr(native, key, value)
    return model, native
