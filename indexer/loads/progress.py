"""How a load tells whoever is waiting how far it has got."""


class Progress:
    """This one keeps quiet; the command line draws a bar."""

    def begin(self, step: str, total: int | None = None) -> None:
        """A step starts, with `total` units of work where that is known."""

    def reach(self, done: int) -> None:
        """That many units of the current step are done."""


QUIET = Progress()
