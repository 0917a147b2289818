"""The workbench's failures and remarks, as Python's exceptions and warnings."""
import inspect
import os
import warnings

_BAD_INPUT = 2
# What the launcher and the JVM say on standard error when nothing is wrong.
_NOISE = ("WARNING: Using incubator", "Building Whittle", "Picked up ")


class WhittleError(RuntimeError):
    """The workbench could not be started, or failed."""


class InputError(WhittleError, ValueError):
    """The workbench refused its input. The message names the place."""


def lines(remarks: str) -> list[str]:
    return [line.removeprefix("whittle: ") for line in remarks.splitlines() if line.strip() and not line.startswith(_NOISE)]


def failure(status: int, remarks: str) -> WhittleError:
    message = "\n".join(lines(remarks)) or f"whittle ended with status {status}"
    return InputError(message) if status == _BAD_INPUT else WhittleError(message)


def warn(message: str) -> None:
    """Warns at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
