"""`bulino doctor`."""

import typer

from bulino.exits import Status


def doctor() -> None:
    """Check this installation, and say what to do about each fault. Nothing is changed."""
    from bulino.examining import examine
    from bulino.terminal import printable

    faults = 0
    for check in examine():
        print(printable(f"{check.level:8}{check.subject}: {check.finding}"), flush=True)
        if check.cure:
            print(printable(f"{'':8}{check.cure}"))
        faults += check.level == "FAULT"
    print(f"Faults: {faults}." if faults else "No faults.")
    raise typer.Exit(Status.FAILED if faults else Status.DONE)
