#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Show the load, or dashes if it cannot be read or this program dies."""

import time
from pathlib import Path

DISPLAY = Path("/sys/class/auxdisplay/display0")


def show(text: str, ms: int) -> None:
    (DISPLAY / "expire_ms").write_text(f"{ms} message {text}", "utf-8")


def load() -> str:
    try:
        return Path("/proc/loadavg").read_text().split()[0]
    except (OSError, IndexError):
        return "----"


while True:
    show(load(), 3000)
    time.sleep(1)
