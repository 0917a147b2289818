"""The one child process, `whittle serve`. The package whittle.cli.serve describes what they say to each other.

The child holds nothing that cannot be made again, so whatever goes wrong, it is ended and the next call starts another.
It ends by itself when its input closes, however this process ends.
"""
import atexit
import contextlib
import os
import signal
import struct
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from typing import TypeVar

from ._errors import InputError, WhittleError, failure, lines, warn
from ._launcher import start
from ._version import __version__

T = TypeVar("T")

_MARK = b"\xfe\x57\x57\xff"
_HEAD = struct.Struct("<4sBi")
_REMARK = 3
_PIPE_BYTES = 1 << 16


class _DiedIdle(WhittleError):
    """The child was dead before it took up a request, which can therefore go to another."""


def _surroundings() -> tuple[object, ...]:
    """What a child inherits and its commands depend on. A folder that is made anew has another inode."""
    variables = tuple(map(os.environ.get, ("WHITTLE", "WHITTLE_HOME", "WHITTLE_JAVA_OPTIONS", "JAVA_HOME")))
    try:
        return *variables, os.getcwd(), os.stat(".").st_ino
    except OSError:
        return variables


class Child:
    """Serves one thread at a time."""

    def __init__(self) -> None:
        self.surroundings = _surroundings()
        # A file never fills up as a pipe does, so nothing need read it while a plug-in prints.
        self._errors = tempfile.TemporaryFile("a+b", buffering=0)
        self._errors_read = 0
        self._unread = bytearray()
        self._stray = bytearray()
        try:
            self.process = start("serve", stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._errors)
        except WhittleError:
            self._errors.close()
            raise
        assert self.process.stdin and self.process.stdout
        self._requests, self._answers = self.process.stdin, self.process.stdout

    def greet(self) -> None:
        try:
            version = self._frame()[1].decode()
        except EOFError:
            raise WhittleError(f"The workbench did not start. This package needs its release {__version__}.\n"
                               + self._last_words()) from None
        if version != __version__:
            warn(f"This package is release {__version__}, but the workbench that it found is {version}.")

    def ask(self, kind: str, body: bytes, listener: Callable[[str], None] | None = None) -> bytearray:
        """The answer to a request. The listener hears each remark as it is made."""
        remarks = []
        try:
            request = memoryview(_HEAD.pack(_MARK, ord(kind), len(body)) + body)
            while request:
                request = request[self._requests.write(request):]
            status, answer = self._frame()
            while status == _REMARK:
                remarks.append(answer.decode(errors="replace"))
                if listener:
                    listener(remarks[-1])
                status, answer = self._frame()
        except (EOFError, BrokenPipeError):
            raise (WhittleError if remarks else _DiedIdle)(self._last_words()) from None
        if status:
            raise failure(status, self.printed() + "".join(remarks))
        return answer

    def _frame(self) -> tuple[int, bytearray]:
        while (first := self._unread.find(_MARK)) < 0 or len(self._unread) < first + _HEAD.size:
            self._read()
        _, kind, length = _HEAD.unpack_from(self._unread, first)
        end = first + _HEAD.size + length
        while len(self._unread) < end:
            self._read()
        self._stray += self._unread[:first]
        body = self._unread[end - length:end]
        del self._unread[:end]
        return kind, body

    def _read(self) -> None:
        more = self._answers.read(_PIPE_BYTES)
        if not more:
            raise EOFError
        self._unread += more

    def printed(self) -> str:
        """What the launcher, Java or a plug-in has printed since the last time, on either stream."""
        self._errors.seek(self._errors_read)
        errors = self._errors.read()
        self._errors_read += len(errors)
        stray, self._stray = self._stray, bytearray()
        return "".join(text.decode(errors="replace") + "\n" for text in (stray, errors) if text)

    def _last_words(self) -> str:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        self._stray += self._unread
        return "\n".join([*lines(self.printed()), f"The workbench's process ended with status {self.process.returncode}."])

    def kill(self) -> None:
        if self.process.poll() is None:
            if sys.platform == "win32":
                self.process.kill()
            else:
                # The launcher may still be building, so its whole group goes.
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def close_files(self) -> None:
        for file in self._requests, self._answers, self._errors:
            file.close()


_child: Child | None = None
_turn = threading.RLock()
# Held while the child's pipes are open but not yet, or no longer, those of _child, so that a fork can always close them.
_changing = threading.Lock()


def call(work: Callable[[Child], T], *, in_surroundings: bool = False) -> T:
    """Does some work with the child, alone. It may be begun twice, if the first child turns out to be dead.

    A command must run in this process's present surroundings: its working folder and its environment.
    """
    with _turn:
        if _child and (_child.process.poll() is not None or in_surroundings and _child.surroundings != _surroundings()):
            close()
        try:
            return _attempt(work)
        except _DiedIdle:
            return _attempt(work)


def _attempt(work: Callable[[Child], T]) -> T:
    global _child
    try:
        if _child is None:
            with _changing:
                _child = Child()
            _child.greet()
        return work(_child)
    except InputError:
        raise
    except BaseException:
        close()
        raise


def close() -> None:
    """Ends the workbench's process, which frees its memory. The next call starts another."""
    global _child
    with _turn, _changing:
        child, _child = _child, None
        if child:
            child.kill()
            child.close_files()


@atexit.register
def _at_exit() -> None:
    """It waits for no thread's turn."""
    if child := _child:
        child.kill()
        child.close_files()


def _after_fork() -> None:
    """The child stays the parent's. Its input must close with the parent, so the fork lets go of it."""
    global _child, _turn
    if _child:
        _child.close_files()
        _child.process.returncode = 0
    _child, _turn = None, threading.RLock()
    _changing.release()


if sys.platform != "win32":
    os.register_at_fork(before=_changing.acquire, after_in_parent=_changing.release, after_in_child=_after_fork)
