"""Results as tables: aligned text at the prompt, HTML in a notebook, and a DataFrame on request."""
import html
import importlib
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

_SHOWN_ROWS = 20


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return "" if math.isnan(cell) else f"{cell:.6g}"
    if isinstance(cell, (list, np.ndarray)):
        return ", ".join(map(_text, cell))
    return "" if cell is None else str(cell)


class Tabular:
    """A result that shows itself as a heading, a table and notes."""

    def table(self) -> Mapping[str, Any]:
        """The columns, by name."""
        raise NotImplementedError

    def _heading(self) -> str:
        raise NotImplementedError

    def _notes(self) -> list[str]:
        return list(getattr(self, "notes", []))

    def _shown(self) -> Mapping[str, Any]:
        """The columns for reading, which may round or join those of the table."""
        return self.table()

    def to_pandas(self) -> Any:
        """The table as a DataFrame. It needs pandas."""
        return importlib.import_module("pandas").DataFrame(self.table())

    def _rows(self) -> tuple[list[str], list[list[str]]]:
        """A line that says how many rows are shown, unless all are; and those rows."""
        columns = self._shown()
        count = len(next(iter(columns.values())))
        rows = [list(map(_text, row)) for row in zip(*(column[:_SHOWN_ROWS] for column in columns.values()))]
        return [f"The first {_SHOWN_ROWS} of {count:,} rows; table() has all."] * (count > _SHOWN_ROWS), [list(columns), *rows]

    def __repr__(self) -> str:
        part, rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows)]
        aligned = ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() for row in rows]
        return "\n".join([self._heading(), *part, *aligned, *self._notes()])

    def _repr_html_(self) -> str:
        part, rows = self._rows()
        tags = ["th", *["td"] * (len(rows) - 1)]
        body = "".join("<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row) + "</tr>"
                       for tag, row in zip(tags, rows))
        return (f"<p><b>{html.escape(self._heading())}</b></p>" + "".join(f"<p>{line}</p>" for line in part)
                + f"<table>{body}</table>" + "".join(f"<p>{html.escape(note)}</p>" for note in self._notes()))
