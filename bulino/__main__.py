import sys
from pathlib import Path

if __name__ == "__main__":
    # `python -m` searches the working folder first, where a user's `api/` would pass for ours.
    ours = Path(__file__).resolve().parents[1]
    if not sys.flags.safe_path and Path(sys.path[0]).resolve() != ours:
        del sys.path[0]

    from bulino.cli import main

    main()
