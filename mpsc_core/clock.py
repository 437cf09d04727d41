"""The clock by which runs are timed."""

import sys
import time

work_time = time.perf_counter if sys.platform == "win32" else time.thread_time
"""Seconds of this thread's processor time, which other work does not inflate.

Windows counts that in ticks of 15.6 ms, longer than most runs, so there it is the time that passes.
"""
