"""Fitting a project to a log."""
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._command import DataFrame, File, log_flags, scratch
from ._project import Project
from ._table import Tabular


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Tabular):
    """A fitted project. Its table has the estimates with their intervals, and `report` every key of `whittle fit --json`."""

    project: Project
    log_likelihood: float
    converged: bool
    notes: list[str]
    report: Mapping[str, Any]

    def _heading(self) -> str:
        return f"A fit with log-likelihood {self.log_likelihood:.6g}" + ("" if self.converged else ", which did not converge")

    def table(self) -> Mapping[str, Any]:
        """A row for each cell of each reported matrix. Rows and columns count from 0."""
        rows = [(model["name"], key, i, j, *(float(block[part][i][j]) if part in block else np.nan
                                             for part in ("estimate", "low", "high")))
                for model in self.report["models"] for key, block in model.items() if isinstance(block, dict)
                for i, j in np.ndindex(np.shape(block["estimate"]))]
        return {name: [row[k] for row in rows]
                for k, name in enumerate(("model", "matrix", "row", "column", "estimate", "low", "high"))}


def fit(log: File | DataFrame, **options: Any) -> Fit:
    """Fits a project to a file or a DataFrame. The options are the flags of `whittle fit`, as in `states=2, missing=[-9]`."""
    with scratch() as files:
        report = files.run("fit", files.table("log", log), *log_flags(files, options))
    return Fit(Project._of(report["project"]), float(report["logLikelihood"]), report["converged"],
               [*report["warnings"], *report["notes"]], report)
