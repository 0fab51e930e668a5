"""Run a command, and print its seconds, its peak memory and its processor time.

A process counts its parent's size in its own peak, so the parent must be as small as this.
"""

import os
import sys
import time

quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
began = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
megabytes = usage.ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10)
print(time.perf_counter() - began, megabytes, usage.ru_utime + usage.ru_stime)
sys.exit(bool(status))
