"""The child process's life, and how the package finds the workbench."""
import json
import multiprocessing
import os
import pathlib
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import whittle_workbench
from test_workbench import CHANNEL, MACHINE, ROOT
from whittle_workbench import InputError, Project, WhittleError, _process

NOISY_PLUGIN = """
import java.io.*;
import whittle.plugin.*;
public class Noisy implements PolicyProvider {
    public String key() { return "noisy"; }
    public String label() { return "Noisy"; }
    public String description() { return "Uses every stream."; }
    public Policy prepare(Setup setup) {
        System.out.println("out");
        System.err.println("err ".repeat(50_000));
        new PrintStream(new FileOutputStream(FileDescriptor.out), true).print("raw");
        try { System.in.read(); } catch (IOException e) { throw new UncheckedIOException(e); }
        return setup.ranking((known, arm) -> known.myopic(arm));
    }
}
"""


def index(discount=0.9):
    return Project(MACHINE, discount).indices()[0].indices[1]


def child():
    index()
    return _process._child.process.pid


def endless():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        Project(CHANNEL).race("myopic", runs=10 ** 9, horizon=1000, bound=False)


def has_ended(pid):
    """Within a minute. A process that nobody reaps has ended too."""
    for _ in range(600):
        try:
            if pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].startswith("Z"):
                return True
        except (FileNotFoundError, ProcessLookupError):
            return True
        time.sleep(0.1)
    return False


def once_begun(action):
    """Acts from another thread when the child has taken up its next command."""
    ask = _process.Child.ask

    def hearing(self, kind, body, listener):
        return ask(self, kind, body, lambda remark: remark or threading.Thread(target=action).start())

    return mock.patch.object(_process.Child, "ask", hearing)


def python(code, *arguments, **environment):
    return subprocess.run([sys.executable, "-c", code, *arguments], text=True, check=True, stdout=subprocess.PIPE,
                          env={**os.environ, **environment}).stdout.strip()


class ProcessTest(unittest.TestCase):
    def test_one_child_serves_every_call_and_survives_a_refusal(self):
        first = child()
        self.assertRaises(InputError, index, 2)
        self.assertEqual(first, child())

    def test_a_dead_child_is_replaced(self):
        first = child()
        os.kill(first, signal.SIGKILL)
        second = child()
        with once_begun(lambda: os.kill(second, signal.SIGKILL)), self.assertRaisesRegex(WhittleError, "status -9"):
            endless()
        self.assertEqual(3, len({first, second, child()}))

    def test_ctrl_c_cancels_the_work(self):
        first, expected = child(), index()
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with once_begun(lambda: signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)):
            self.assertRaises(KeyboardInterrupt, endless)
        self.assertTrue(has_ended(first))
        self.assertEqual(expected, index())

    def test_a_busy_child_ends_with_a_killed_python_whose_fork_lives_on(self):
        code = """if True:
            import os, sys, test_process as t
            pid = t.child()
            if not os.fork():
                os._exit(len(sys.stdin.read()))
            with t.once_begun(lambda: print(pid, flush=True)):
                t.endless()"""
        with subprocess.Popen([sys.executable, "-c", code], cwd=pathlib.Path(__file__).parent, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as parent:
            pid = int(parent.stdout.readline())
            parent.kill()
            self.assertTrue(has_ended(pid))

    def test_threads_and_forks_get_their_own_answers(self):
        discounts = [k / 20 for k in range(1, 19)]
        expected, first = list(map(index, discounts)), child()
        with ThreadPoolExecutor(4) as threads:
            answers = threads.map(index, discounts * 5)
            with multiprocessing.get_context("fork").Pool(2) as forks:
                self.assertEqual(expected, forks.map(index, discounts))
            self.assertEqual(expected * 5, list(answers))
        self.assertEqual(first, child())

    def test_a_plug_in_s_prints_are_warnings(self):
        with tempfile.TemporaryDirectory() as folder:
            source, jar = pathlib.Path(folder, "Noisy.java"), pathlib.Path(folder, "noisy.jar")
            source.write_text(NOISY_PLUGIN)
            subprocess.run(["javac", "-proc:none", "-cp", ROOT / "target" / "classes", source], check=True)
            with zipfile.ZipFile(jar, "w") as archive:
                archive.write(source.with_suffix(".class"), "Noisy.class")
                archive.writestr("META-INF/services/whittle.plugin.PolicyProvider", "Noisy")
            with warnings.catch_warnings(record=True) as heard:
                warnings.simplefilter("always")
                race = Project(CHANNEL).race(["myopic", "noisy"], plugins=jar, runs=3, bound=False)
        self.assertEqual(race["noisy"].average_reward, race["myopic"].average_reward)
        self.assertEqual({(str(each.message)[:3], each.filename) for each in heard},
                         {(word, __file__) for word in ("out", "err", "raw")})


class InstallTest(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def pip(self, command, *arguments):
        subprocess.run([sys.executable, "-m", "pip", command, "-q", "--no-index", "--no-deps", "--no-build-isolation",
                        *arguments], check=True)

    def found(self, source):
        self.pip("install", "--target", self.folder / "site", source)
        return python("from whittle_workbench._launcher import launcher; print(launcher())", WHITTLE="",
                      PYTHONPATH=str(self.folder / "site"))

    def sources(self, target):
        return shutil.copytree(ROOT / "src" / "main" / "python", target, ignore=shutil.ignore_patterns("__pycache__"))

    def test_from_a_git_url_it_finds_the_clone(self):
        clone = self.folder / "clone"
        self.sources(clone / "src" / "main" / "python")
        (clone / "whittle").touch()
        for command in "init -q", "add .", "-c user.name=test -c user.email=test@localhost commit -qm test":
            subprocess.run(["git", "-C", clone, *command.split()], check=True)
        self.assertEqual(str(clone / "whittle"), self.found(f"git+{clone.as_uri()}#subdirectory=src/main/python"))

    def test_from_the_wheel_of_a_macos_bundle_it_finds_the_bundle(self):
        contents = self.folder / "Whittle Workbench.app" / "Contents"
        command = contents / "MacOS" / "Whittle Workbench"
        command.parent.mkdir(parents=True)
        command.touch()
        self.pip("wheel", "-w", contents / "app" / "python", self.sources(self.folder / "sources"))
        self.assertEqual(str(command), self.found(next(contents.glob("app/python/*.whl"))))
        with mock.patch.dict(os.environ, HOME=str(self.folder)), mock.patch.object(sys, "platform", "darwin"):
            self.assertIn(self.folder / "Applications" / command.relative_to(self.folder),
                          whittle_workbench._launcher._installed())

    def test_only_an_environment_needs_gymnasium_and_nothing_needs_pandas(self):
        said = python("""if True:
            import json, sys
            sys.modules.update(gymnasium=None, pandas=None)
            import whittle_workbench as w
            class Always:
                reset = lambda self: None
                choose = lambda self, beliefs, info: [1]
            project = w.Project(w.Arm.hidden([[1]], [[1]], [2]), runs=2, horizon=2)
            try:
                project.env()
            except ImportError as error:
                print(json.dumps([str(error), project.race(Always(), bound=False).table()["average_reward"]]))""")
        self.assertEqual(json.loads(said), ["An environment needs Gymnasium: pip install gymnasium", [2]])
