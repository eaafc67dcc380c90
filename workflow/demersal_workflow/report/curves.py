"""The verdicts on digitised curves: as plain text, and with their overlays for the page."""

import json
import shlex
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from demersal.digitised.distances import SHARE, TOLERANCE
from demersal.digitised.traces import CURVES_FORMAT
from demersal.errors import InputError
from demersal.tables.messages import counted, printable
from demersal_workflow.planning.digitised import curves_path, overlay_path, recorded_files

if TYPE_CHECKING:
    from demersal_workflow.report.images import Picture

RULE = (
    f"A curve is reproduced if {SHARE:.0%} of its points lie within {TOLERANCE:.0%} of ours, as a "
    "share of the panel's span. No claim or conclusion depends on this."
)


@dataclass(frozen=True)
class Judged:
    """One entry of curves.json."""

    figure: str
    panel: str
    series: str
    entry: dict[str, Any]

    @property
    def name(self) -> str:
        return self.series if self.panel == "1" else f"{self.panel}: {self.series}"

    @property
    def is_reproduced(self) -> bool:
        return bool(self.entry["verdict"] == "reproduced")

    @property
    def verdict(self) -> str:
        return "reproduced" if self.is_reproduced else "not reproduced"

    @property
    def evidence(self) -> str:
        judged, distance = self.entry["points"] - self.entry["beyond"], self.entry["distance"]
        within = f"{self.entry['within']} of {counted(judged, 'point')} within {TOLERANCE:.0%}"
        if distance is not None:
            decimals = 2 if distance < 0.1 else 0
            within += f"; {SHARE:.0%} within {distance:,.{decimals}%}"
        notes = self.entry["notes"]
        return " ".join([f"{within}.", *notes] if judged else notes)


@dataclass(frozen=True)
class Overlay:
    """A figure with the user's points. `notes` say what was skipped in reading them."""

    picture: "Picture"
    curves: list[Judged]
    notes: list[str]
    rule: str = RULE

    @property
    def summary(self) -> str:
        passed = sum(each.is_reproduced for each in self.curves)
        return f"{passed} of {counted(len(self.curves), 'traced curve')} reproduced"


def read_curves(path: Path) -> tuple[list[Judged], list[tuple[str, str]]]:
    """Returns the curves in a curves.json, and its notes, each after the name of its figure."""
    try:
        content = json.loads(path.read_bytes())
        if content["format_version"] <= CURVES_FORMAT:
            curves = [Judged(e["figure"], e["panel"], e["series"], e) for e in content["curves"]]
            if all(each.verdict and each.evidence for each in curves):
                return curves, [(each["figure"], each["note"]) for each in content["notes"]]
    except (OSError, ValueError, KeyError, TypeError, RecursionError) as error:
        raise InputError(f"{path}: cannot be read as a curves file: {error}") from None
    raise InputError(f"{path}: has a format that needs a newer Demersal")


def curves_text(folder: Path, papers: Iterable[str]) -> str:
    """Returns the verdicts of those papers that have traced curves, or an empty text."""
    lines = []
    for paper in (paper for paper in papers if (folder / curves_path(paper)).is_file()):
        curves, notes = read_curves(folder / curves_path(paper))
        for figure in dict.fromkeys(each.figure for each in curves):
            lines.append(f"Digitised curves of {paper}/{figure}: {overlay_path(paper, figure)}")
            for each in (each for each in curves if each.figure == figure):
                lines += [f"  {each.verdict:<14}  {each.name}", f"{'':<18}{each.evidence}"]
            lines += [f"  Note: {note}" for own, note in notes if own == figure]
    return "".join(f"{printable(line)}\n" for line in [*lines, RULE]) if lines else ""


def overlays_of(folder: Path, paper: str) -> dict[str, Overlay]:
    """Returns the overlay of each of the paper's figures that has one."""
    # Imported here, so that `demersal check` does not wait for Pillow.
    from demersal_workflow.report.images import embed

    path = folder / curves_path(paper)
    curves, notes = read_curves(path) if path.is_file() else ([], [])
    return {
        figure: Overlay(
            embed(folder / overlay_path(paper, figure)),
            [each for each in curves if each.figure == figure],
            [note for own, note in notes if own == figure],
        )
        for figure in dict.fromkeys(each.figure for each in curves)
    }


def with_points(command: str, folder: Path, papers: Sequence[str]) -> str:
    """Adds the set's traced points to a `demersal run` that is to be run in its folder."""
    options = []
    for paper in papers:
        for figure, paths in recorded_files(folder, paper).items():
            names = [path.relative_to(folder).as_posix() for path in paths]
            value = json.dumps(names, ensure_ascii=False) if names[1:] else names[0]
            options += ["--set", f"{paper}.digitised.{figure}={value}"]
    return f"{command} {shlex.join(options)}".strip()
