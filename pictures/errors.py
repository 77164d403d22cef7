"""What can go wrong with a picture."""


class PictureError(Exception):
    """It cannot be read. The message is for the user, and does not name the file."""


class TooLargeError(PictureError):
    """It has more pixels than are allowed."""
