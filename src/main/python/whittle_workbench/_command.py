"""Finds the `whittle` command, and runs it."""
import importlib.metadata
import inspect
import json
import os
import re
import shutil
import subprocess
import tempfile
import urllib.parse
import urllib.request
import warnings
from pathlib import Path
from typing import Any

_BAD_INPUT = 2
# What the launcher and the JVM say on standard error when nothing is wrong.
_NOISE = ("WARNING: Using incubator", "Building Whittle", "Picked up ")
# How the warning of a long race begins.
_FORECAST = "At this pace"


class WhittleError(RuntimeError):
    """The workbench could not be started, or failed."""


class InputError(WhittleError, ValueError):
    """The workbench refused its input. The message names the place."""


def _sources() -> list[Path]:
    """The folder that this package lies in, and the one that pip installed it from."""
    folders = [Path(__file__).resolve().parent.parent]
    try:
        origin = importlib.metadata.distribution("whittle-workbench").read_text("direct_url.json")
    except importlib.metadata.PackageNotFoundError:
        return folders
    url = urllib.parse.urlparse(json.loads(origin)["url"] if origin else "")
    return [*folders, Path(urllib.request.url2pathname(url.path))] if url.scheme == "file" else folders


def launcher() -> str:
    """$WHITTLE; or the command of the checkout or app that this package came from; or the one on the PATH."""
    chosen = os.environ.get("WHITTLE")
    if chosen:
        return chosen
    checkout = "../../../whittle.cmd" if os.name == "nt" else "../../../whittle"
    for folder in _sources():
        # src/main/python in a checkout, lib/app/python on Linux, and app/python on Windows.
        for relative in checkout, "../../../bin/whittle", "../../whittle.exe":
            command = Path(os.path.normpath(folder / relative))
            if command.is_file():
                return str(command)
    found = shutil.which("whittle")
    if found is None:
        raise WhittleError("The whittle command was not found. Put it on the PATH, or set WHITTLE to its path.")
    return found


def _unstartable(error: OSError) -> WhittleError:
    return WhittleError(f"{launcher()} could not be started: {error.strerror}. Set WHITTLE to the whittle command.")


def _lines(text: str) -> list[str]:
    return [line.removeprefix("whittle: ") for line in text.splitlines() if line.strip() and not line.startswith(_NOISE)]


def failure(status: int, errors: str) -> WhittleError:
    message = "\n".join(_lines(errors)) or f"whittle ended with status {status}"
    return InputError(message) if status == _BAD_INPUT else WhittleError(message)


def _caller() -> int:
    """The level of the user's own line, at which a warning is shown."""
    inside = [Path(frame.filename).parent == Path(__file__).parent for frame in inspect.stack(0)]
    return inside.index(False) if False in inside else 1


def run(*arguments: str) -> Any:
    """What a command prints as JSON. Its warnings become Python's, and that of a long race comes at once."""
    errors = ""
    with tempfile.TemporaryFile() as output:
        try:
            command = subprocess.Popen([launcher(), *arguments, "--json"], stdout=output, stderr=subprocess.PIPE,
                                       encoding="utf-8", errors="replace")
        except OSError as error:
            raise _unstartable(error) from error
        with command:
            try:
                for line in command.stderr or ():
                    if line.startswith(_FORECAST):
                        warnings.warn(re.sub(r"add --parameter '?(.*)=(\d+)'?$", r'pass parameters={"\1": \2}', line.strip()),
                                      stacklevel=_caller())
                    else:
                        errors += line
            except BaseException:
                command.kill()
                raise
        if command.returncode:
            raise failure(command.returncode, errors)
        for line in _lines(errors):
            warnings.warn(line, stacklevel=_caller())
        output.seek(0)
        return json.loads(output.read().decode("utf-8", errors="replace"))


def start(*arguments: str, log: Path) -> "subprocess.Popen[bytes]":
    """Starts a command that may outlive this process."""
    try:
        with log.open("wb") as errors:
            return subprocess.Popen([launcher(), *arguments], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                                    stderr=errors, start_new_session=True)
    except OSError as error:
        raise _unstartable(error) from error
