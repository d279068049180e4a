"""`cubist` and `python -m cubist`, which become the native command."""
import os
import sys
from typing import NoReturn


def main() -> NoReturn:
    os.execv(os.path.join(os.path.dirname(__file__), "bin", "cubist"), ["cubist", *sys.argv[1:]])


if __name__ == "__main__":
    main()
