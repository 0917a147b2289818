"""Runs the commands of the command line: keywords become flags, and arrays and tables travel as files."""
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

from . import _process
from ._arm import label
from ._errors import InputError, lines, warn

File = str | os.PathLike[str]

# How the warning of a long race begins.
_FORECAST = "At this pace"
# These flags come once for each item of a list. The others take a list with commas.
_REPEATED = {"arm", "formula", "hide", "hide-band", "kept", "parameter", "plugin", "series", "set", "show", "table"}


class DataFrame(Protocol):
    """That of pandas, which need not be installed."""

    @property
    def to_csv(self) -> Any: ...


def flags(options: Mapping[str, object]) -> list[str]:
    """`merge_by="sum"` is `--merge-by=sum`, True and False turn a switch on and off, and None is left out."""
    made = []
    for keyword, value in options.items():
        key = keyword.replace("_", "-")
        if isinstance(value, Mapping):
            value = [f"{_word(name)}={_word(item)}" for name, item in value.items()]
        if isinstance(value, Iterable) and not isinstance(value, str):
            words = list(map(_word, value))
            made += [f"--{key}={word}" for word in (words if key in _REPEATED else [_separator(key).join(words)])]
        elif value is not None:
            made.append(f"--{key}={_word(value)}")
    return made


def _separator(key: str) -> str:
    return ".." if key.endswith("-range") else ","


def _word(value: object) -> str:
    return "" if value is None else os.fspath(value) if isinstance(value, os.PathLike) else label(value)


class Scratch:
    """A temporary folder for what a command reads. Messages never name its files, which the caller never saw."""

    def __init__(self, folder: str) -> None:
        self.folder = Path(folder)
        self._meanings = {"--baseline:": "baseline:", "add it with --policies": "add it with policies="}

    def write(self, name: str, content: bytes) -> str:
        (self.folder / name).write_bytes(content)
        return str(self.folder / name)

    def call(self, place: str, meaning: str) -> None:
        """Has messages say this instead of that place."""
        self._meanings[place] = meaning

    def project(self, text: bytes) -> str:
        file = self.write("project.rmab", text)
        self.call(f" ({file}, line 1)", "")
        return file

    def table(self, name: str, table: File | DataFrame) -> str:
        """The path of a file, or of a DataFrame as CSV. An index that is more than row numbers becomes columns."""
        if isinstance(table, (str, os.PathLike)):
            return os.path.abspath(table)
        frame: Any = table
        if not hasattr(frame, "to_csv") or not hasattr(frame, "columns"):
            raise InputError(f"The {name} must be a path or a pandas DataFrame, not a {type(table).__name__}.")
        labelled = any(level is not None for level in frame.index.names) or frame.index.dtype.kind not in "iu"
        file = str(self.folder / f"{name}.csv")
        # A column of whole numbers with gaps would otherwise read 1.0, 2.0.
        frame.convert_dtypes().to_csv(file, index=labelled)
        self.call(file, f"the {name}")
        return file

    def plain(self, message: str) -> str:
        for place, meaning in self._meanings.items():
            message = message.replace(place, meaning)
        return message

    def run(self, *arguments: str) -> Any:
        """What a command prints as JSON."""
        return json.loads(self.printed(*arguments, "--json"))

    def printed(self, *arguments: str) -> bytearray:
        """What a command prints. Its warnings become Python's, and that of a long race comes at once."""
        remarks: list[str] = []

        def hear(remark: str) -> None:
            if remark.startswith(_FORECAST):
                warn(re.sub(r"add --parameter '?(.*)=(\d+)'?$", r'pass parameters={"\1": \2}', remark.strip()))
            else:
                remarks.append(remark)

        answer, printed = _process.call(lambda child: (child.ask("C", json.dumps(arguments).encode(), hear), child.printed()),
                                        in_surroundings=True)
        for line in lines(printed + "".join(remarks)):
            warn(self.plain(line))
        return answer


@contextmanager
def scratch() -> Iterator[Scratch]:
    # TemporaryDirectory would also be removed by a fork of this process, when that ends.
    made, owner = Scratch(tempfile.mkdtemp(prefix="whittle-")), os.getpid()
    try:
        yield made
    except InputError as refusal:
        raise InputError(made.plain(str(refusal))) from None
    finally:
        if os.getpid() == owner:
            shutil.rmtree(made.folder, ignore_errors=True)


def log_flags(files: Scratch, options: Mapping[str, Any]) -> list[str]:
    """The flags of `fit` and `advise`, whose table of actions may be a DataFrame too."""
    actions = options.get("actions")
    named = actions is None or isinstance(actions, str)
    return flags(options if named else {**options, "actions": files.table("actions", options["actions"])})
