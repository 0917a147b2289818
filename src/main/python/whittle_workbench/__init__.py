"""Whittle Workbench from Python. Every number comes from the `whittle` command; this package only carries arrays."""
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
