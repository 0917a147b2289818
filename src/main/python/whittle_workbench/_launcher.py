"""Finds the `whittle` command, and starts it."""
import importlib.metadata
import json
import os
import shutil
import subprocess
import sys
import urllib.parse
import urllib.request
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ._errors import WhittleError

_MAC_COMMAND = "MacOS/Whittle Workbench"
# From src/main/python in a checkout, and from app/python in the app for Linux, Windows and macOS.
_FROM_PACKAGE = ("../../../whittle.cmd" if os.name == "nt" else "../../../whittle", "../../../bin/whittle",
                 "../../whittle.exe", f"../../{_MAC_COMMAND}")


def _sources() -> Iterator[Path]:
    """The folder that this package lies in, and the one that pip installed it from."""
    yield Path(__file__).resolve().parent.parent
    try:
        origin = json.loads(importlib.metadata.distribution("whittle-workbench").read_text("direct_url.json") or "{}")
    except importlib.metadata.PackageNotFoundError:
        return
    url = urllib.parse.urlparse(origin.get("url", ""))
    if url.scheme == "file":
        source = Path(urllib.request.url2pathname(url.path))
        yield source.parent if source.suffix == ".whl" else source / origin.get("subdirectory", "")


def _installed() -> list[Path]:
    """Where this platform's installer puts the command."""
    folders = {"darwin": ["/Applications", "~/Applications"], "win32": [os.environ.get("ProgramFiles", "C:/Program Files")]}
    commands = {"darwin": f"Whittle Workbench.app/Contents/{_MAC_COMMAND}", "win32": "Whittle Workbench/whittle.exe"}
    command = commands.get(sys.platform, "whittle-workbench/bin/whittle")
    return [Path(os.path.expanduser(folder), command) for folder in folders.get(sys.platform, ["/opt"])]


def launcher() -> str:
    """$WHITTLE; or the command of the checkout or app that this package came from; or that on the PATH, or installed."""
    chosen = os.environ.get("WHITTLE")
    if chosen:
        return chosen
    own = [os.path.normpath(folder / way) for folder in _sources() for way in _FROM_PACKAGE]
    for command in [*own, shutil.which("whittle"), *map(str, _installed())]:
        if command and os.path.isfile(command):
            return command
    raise WhittleError("The whittle command was not found. This package needs the app or a checkout."
                       " Install one and put its command on the PATH, or set WHITTLE to the command's path.")


def start(*arguments: str, **streams: Any) -> "subprocess.Popen[bytes]":
    """Starts a command in a process group of its own, which the terminal's Ctrl+C does not reach."""
    command = launcher()
    try:
        return subprocess.Popen([command, *arguments], bufsize=0, start_new_session=True,
                                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0), **streams)
    except OSError as error:
        raise WhittleError(f"{command} could not be started: {error.strerror}. Set WHITTLE to the whittle command.") from error
