"""A figure that the workbench drew."""
import os
import struct
from collections.abc import Callable

from ._command import File, scratch

# A figure is made for print, and looks right on a screen at about 150 pixels to its inch.
_SHOWN_PIXELS_PER_METRE = 6000


class Figure:
    """It shows itself in a notebook. `png` holds the picture."""

    def __init__(self, kind: str, draw: Callable[[str], object]) -> None:
        self.kind, self._draw = kind, draw
        with scratch() as files:
            draw(str(files.folder / "figure.png"))
            self.png = (files.folder / "figure.png").read_bytes()

    def save(self, file: File) -> None:
        """Draws it again as .pdf, .svg, .png or .tex, or writes its data to .csv."""
        self._draw(os.path.abspath(file))

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        (pixels,) = struct.unpack_from(">I", self.png, self.png.index(b"IHDR") + 4)
        (per_metre,) = struct.unpack_from(">I", self.png, self.png.index(b"pHYs") + 4)
        return self.png, {"width": round(pixels / per_metre * _SHOWN_PIXELS_PER_METRE)}

    def __repr__(self) -> str:
        return f"<Figure {self.kind}: a notebook shows it, and save(file) writes it>"
