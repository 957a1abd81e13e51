"""The `polysched` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the program of the Rust binary, with the signals as a new process has them."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["polysched", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
