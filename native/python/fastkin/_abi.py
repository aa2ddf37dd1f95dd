"""The C ABI of fastkin.h, as ctypes sees it."""
from __future__ import annotations

import ctypes
import os
import threading
from ctypes import POINTER, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path

COMMANDS = ("eval", "fold", "neighbors", "degree", "run", "mfpt", "compare", "exact", "occupancy")
Progress = ctypes.CFUNCTYPE(c_int, c_double, c_void_p)


class Error(Exception):
    """A call into fastkin failed."""


class InputError(Error, ValueError):
    """A sequence, structure, file or option is at fault."""


class ConvergenceError(Error, ArithmeticError):
    """An exact solution did not converge."""


class ForkError(Error, RuntimeError):
    """fastkin was called in a process forked from one that had already used it."""


class ModelOptions(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("params", c_char_p), ("temperature", c_double), ("dangles", c_int32), ("multiloop", c_int32)]


class Pause(ctypes.Structure):
    _fields_ = [("duration", c_double), ("position", c_int64)]


class Member(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("structure", c_char_p)]


class Options(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t), ("name", c_char_p), ("network", c_char_p), ("start", c_char_p),
        ("targets", POINTER(c_char_p)), ("target_count", c_size_t), ("structures", POINTER(c_char_p)), ("structure_count", c_size_t),
        ("times", POINTER(c_double)), ("time_count", c_size_t), ("states", POINTER(Member)), ("state_count", c_size_t),
        ("pauses", POINTER(Pause)), ("pause_count", c_size_t), ("progress", Progress), ("user", c_void_p),
        ("seed", c_uint64), ("steps", c_int64), ("time", c_double), ("k0", c_double), ("transcribe", c_double),
        ("initial_length", c_int32), ("moves", c_int32), ("rates", c_int32), ("algorithm", c_int32), ("hastings", c_int32),
        ("recurrence", c_int32), ("unsynchronized", c_int32), ("runs", c_int32), ("samples", c_int32), ("top", c_int32),
        ("threads", c_int32), ("memory", c_int32),
    ]


class State(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t), ("steps", c_int64), ("time", c_double), ("energy", c_double), ("flux", c_double),
        ("degree", c_int32), ("target", c_int32),
    ]


_SIGNATURES: dict[str, list[type]] = {
    "model_options_init": [c_void_p, c_size_t],
    "model_create": [c_void_p, c_void_p],
    "model_free": [c_void_p],
    "options_init": [c_void_p, c_size_t],
    **{command: [c_void_p, c_char_p, c_void_p, c_void_p] for command in COMMANDS},
    "result_text": [c_void_p, c_char_p, c_void_p, c_size_t, c_void_p],
    "result_runs": [c_void_p, c_char_p, c_void_p, c_size_t, c_void_p],
    "result_free": [c_void_p],
    "simulation_create": [c_void_p, c_char_p, c_void_p, c_void_p],
    "simulation_reset": [c_void_p, c_uint64, c_int64],
    "simulation_step": [c_void_p, c_void_p],
    "simulation_advance": [c_void_p, c_int64, c_double, c_void_p],
    "simulation_state": [c_void_p, c_void_p],
    "simulation_structure": [c_void_p, c_void_p, c_size_t, c_void_p],
    "simulation_free": [c_void_p],
}
_ERRORS: dict[int, type[Exception]] = {1: InputError, 7: ConvergenceError, 8: MemoryError}

_library: ctypes.CDLL | None = None
_loading = threading.Lock()
_forked = False


def _after_fork() -> None:
    # The library's runtime has threads of its own, which a fork leaves behind. A child that used it could hang.
    global _forked, _loading
    _forked = _forked or _library is not None or _loading.locked()
    _loading = threading.Lock()


os.register_at_fork(after_in_child=_after_fork)


def _load() -> ctypes.CDLL:
    here = Path(__file__).resolve().parent
    places = [here / "libfastkin.so", here.parent.parent.parent / "dist" / "lib" / "libfastkin.so"]
    path = os.environ.get("FASTKIN_LIBRARY") or next((str(place) for place in places if place.exists()), "libfastkin.so")
    try:
        loaded = ctypes.CDLL(path)
    except OSError as error:
        raise Error(f"cannot load the library ({error}); install the wheel, run ./build.sh, or set FASTKIN_LIBRARY") from None
    for name, arguments in _SIGNATURES.items():
        getattr(loaded, "fastkin_" + name).argtypes = arguments
    loaded.fastkin_error.restype = c_char_p
    return loaded


def call(name: str, *arguments: object) -> None:
    """Calls a function without the GIL, and raises its error. The library is loaded by the first call, and not on import."""
    global _library
    if _forked:
        raise ForkError(
            "fastkin cannot run in a process forked after its first call; "
            "use multiprocessing.get_context('spawn'), or threads, which run in parallel")
    if _library is None:
        with _loading:
            _library = _library or _load()
    status = getattr(_library, "fastkin_" + name)(*arguments)
    if status != 0:
        raise _ERRORS.get(status, Error)(_library.fastkin_error().decode())


class Handle:
    """Owns a handle of the library, and frees it when closed or collected."""

    def __init__(self, kind: str) -> None:
        self._kind = kind
        self.value = c_void_p()

    def close(self) -> None:
        if self.value and not _forked:
            call(self._kind + "_free", self.value)
            self.value = c_void_p()

    def __del__(self) -> None:
        self.close()


def text(name: str, *arguments: object) -> str:
    """Calls a function that fills a buffer with text."""
    needed = c_size_t()
    call(name, *arguments, None, 0, ctypes.byref(needed))
    buffer = ctypes.create_string_buffer(needed.value)
    call(name, *arguments, buffer, needed, None)
    return buffer.value.decode()
