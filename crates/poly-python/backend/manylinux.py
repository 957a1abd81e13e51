"""Maturin's build backend, but a Linux wheel gets the manylinux tag that it qualifies for.

Under pip, maturin would leave the tag out, and no package index takes such a wheel.
"""

import os
from typing import Any

import maturin

os.environ["MATURIN_PEP517_ARGS"] = os.environ.get("MATURIN_PEP517_ARGS", "") + " --compatibility"
os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def __getattr__(hook: str) -> Any:
    return getattr(maturin, hook)
