"""What the server remembers for a while: who is signed in, and who has begun to sign in."""

import threading
from time import time
from typing import Generic, TypeVar

T = TypeVar("T")


class Expiring(Generic[T]):
    """In memory alone, so a restart forgets it all. Beyond `most`, the oldest go first."""

    def __init__(self, seconds: float, most: int) -> None:
        self._seconds, self._most = seconds, most
        self._kept: dict[str, tuple[float, T]] = {}
        self._lock = threading.Lock()

    def keep(self, key: str, value: T) -> None:
        with self._lock:
            self._kept[key] = time() + self._seconds, value
            if len(self._kept) > self._most:
                del self._kept[next(iter(self._kept))]

    def get(self, key: str) -> T | None:
        until, value = self._kept.get(key, (0, None))
        return value if time() < until else None

    def take(self, key: str) -> T | None:
        """Only one caller gets it."""
        with self._lock:
            until, value = self._kept.pop(key, (0, None))
        return value if time() < until else None
