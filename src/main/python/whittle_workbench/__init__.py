"""Whittle Workbench from Python. Every number comes from the `whittle` command; this package only carries arrays.

    channel = Arm.hidden([[0.8, 0.2], [0.2, 0.8]], [[0.9, 0.1], [0.1, 0.9]], [0, 1], copies=4)
    project = Project([channel], discount=0.9, active_arms=1)
    project.indices(at=[0.3, 0.7])[0]
    project.race(["whittle", "myopic"])

`Project.load` reads a file, `Project.model` makes ready-made arms, and `fit` makes a project from a log.
"""
from ._arm import Action, Arm
from ._errors import InputError, WhittleError
from ._figure import Figure
from ._fit import Fit, fit
from ._process import close
from ._project import Project
from ._results import Advice, Curve, Estimate, Indices, PolicyResult, Race, Values
from ._runs import Player
from ._version import __version__

__all__ = ["Action", "Advice", "Arm", "Curve", "Estimate", "Figure", "Fit", "Indices", "InputError", "Player",
           "PolicyResult", "Project", "Race", "Values", "WhittleError", "__version__", "close", "fit"]
