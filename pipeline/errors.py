"""The one error that users see as a message instead of a traceback."""


class UserError(Exception):
    """Something the user can mend. The message names the file or value, and the cause."""
