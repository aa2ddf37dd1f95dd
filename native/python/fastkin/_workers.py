"""Threads that wait inside the library. They are used again, since the library keeps a little of each that it sees."""
from __future__ import annotations

import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue

_Task = tuple[Callable[[], None], threading.Event]

# The inbox of each thread that is idle. A pool of concurrent.futures would keep the interpreter from ending.
_idle: SimpleQueue[SimpleQueue[_Task]] = SimpleQueue()


def start(work: Callable[[], None]) -> threading.Event:
    """Starts work that raises nothing, and returns the event of its end."""
    try:
        inbox = _idle.get_nowait()
    except Empty:
        inbox = SimpleQueue()
        threading.Thread(target=_serve, args=(inbox,), name="fastkin", daemon=True).start()
    done = threading.Event()
    inbox.put((work, done))
    return done


def _serve(inbox: SimpleQueue[_Task]) -> None:
    while True:
        work, done = inbox.get()
        work()
        del work
        _idle.put(inbox)
        done.set()
