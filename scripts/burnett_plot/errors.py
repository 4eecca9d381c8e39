"""What can go wrong, each with the exit status that the programs give it."""


class Failure(Exception):
    """The system failed us."""
    status = 1


class BadInput(Failure):
    """A wrong argument or file."""
    status = 2


class NoSolution(Failure):
    """The run left nothing that may be drawn."""
    status = 3
