"""Seeded flows against far finer solutions: a run is right, or it says that it is not."""

from __future__ import annotations

import itertools
import re
import statistics
from typing import Iterable, Mapping, NamedTuple, Sequence

from finer import errors, far_finer, side_by_side
from report import Figure, Report, largest
from runs import Run, solve
from seeded_flows import FAMILIES, Flow, flows

SEED, MOST_ERROR = 1, 0.02

# By their places in the scan. A refined run with sideways motion or time steps, and the far finer
# one that judges it, can take hours; so of those flows only some of the cheapest are asked.
STEADY_AXIAL = [index for index in range(40) if index % 5 in (0, 1, 3)]
ASKED = {0.01: [*STEADY_AXIAL, 27, 32, 62, 92, 14, 19, 24, 49, 54],
         0.001: [*STEADY_AXIAL, 32, 92]}


class Outcome(NamedTuple):
    flow: Flow
    run: Run
    errors: dict[str, float]

    def worst(self) -> float:
        return largest(self.errors.values())

    def over(self, limit: float) -> list[str]:
        return [column for column, error in self.errors.items() if not error <= limit]

    def unnamed(self, limit: float, code: str) -> list[str]:
        """The columns over the limit that no warning of this code names."""
        words = {word for warning in self.run.summary["diagnostics"] if warning["code"] == code
                 for word in re.findall(r"\w+", warning["text"])}
        return [column for column in self.over(limit) if column not in words]

    def describe(self, columns: Iterable[str]) -> str:
        sizes = ", ".join(f"`{column}` {Figure(self.errors[column])}" for column in columns)
        return f"{self.flow.name}: {sizes}"


def outcome(flow: Flow, accuracy: float | None = None) -> Outcome:
    run = solve(flow.case, {"solve.accuracy": accuracy} if accuracy else {}, "--threads", "1")
    return Outcome(flow, run, errors(run, far_finer(flow.gas, flow.case, run)))


def by_family(outcomes: list[Outcome]) -> dict[str, list[Outcome]]:
    groups = {family: [one for one in outcomes if one.flow.family == family] for family in FAMILIES}
    return {family: group for family, group in groups.items() if group}


def picked(places: Sequence[int]) -> list[Flow]:
    scan = list(flows(max(places) + 1, SEED))
    return [scan[place] for place in places]


def judge(scan: Iterable[Flow], most_warned: float) -> Report:
    """A case's error is that of its worst column."""
    outcomes = side_by_side(outcome, scan)
    report = Report()
    for family, group in {**by_family(outcomes), "all": outcomes}.items():
        warned = [one for one in group if one.run.codes()]
        quiet = [one.worst() for one in group if not one.run.codes()]
        silent = sum(bool(one.unnamed(MOST_ERROR, "likely_error")) for one in group)
        report.rows[family] = {
            "cases": str(len(group)),
            "median": Figure(statistics.median(one.worst() for one in group)),
            "worst": Figure(largest(one.worst() for one in group)),
            "worst with no warning": Figure(largest(quiet), MOST_ERROR) if quiet else "",
            "over 2%": str(sum(bool(one.over(MOST_ERROR)) for one in group)),
            "of those, not named": Figure(silent, 0, form="d"),
            "warned": Figure(len(warned) / len(group), most_warned if family == "all" else 1),
            "warned, but under 1%": str(sum(one.worst() < MOST_ERROR / 2 for one in warned))}
    for one in outcomes:
        unnamed = one.unnamed(MOST_ERROR, "likely_error")
        if one.over(MOST_ERROR):
            report.notes.append(one.describe(one.over(MOST_ERROR))
                                + (f". **No warning names {', '.join(unnamed)}**" * bool(unnamed)))
    return report


def whole_range(count: int = 100, seed: int = SEED) -> Report:
    return judge(flows(count, seed), 0.1)


def part_of_the_range(places: Sequence[int]) -> Report:
    """Among picked flows, the share that is warned says nothing."""
    return judge(picked(places), 1)


def asked_accuracy(asked: Mapping[float, Sequence[int]] = ASKED) -> Report:
    """A column is within twice the accuracy, or the run names it as falling short."""
    report = Report()
    for accuracy, places in asked.items():
        outcomes = side_by_side(lambda flow: outcome(flow, accuracy), picked(places))
        for family, group in by_family(outcomes).items():
            met = [one for one in group if "accuracy_not_met" not in one.run.codes()]
            silent = [one for one in group if one.unnamed(2 * accuracy, "accuracy_not_met")]
            report.rows[f"{accuracy}, {family}"] = {
                "cases": str(len(group)),
                "says that it is met": str(len(met)),
                "their worst error over the accuracy": Figure(
                    largest(one.worst() for one in met) / accuracy, 2, form=".2f") if met else "",
                "says that it falls short": str(len(group) - len(met)),
                "over twice the accuracy, and not named": Figure(len(silent), 0, form="d")}
            report.notes += [
                f"At {accuracy}, {one.describe(one.unnamed(2 * accuracy, 'accuracy_not_met'))}"
                for one in silent]
    return report


def asked_column(places: Sequence[int] = (*STEADY_AXIAL, 27, 32, 62, 92)) -> Report:
    """Each column that is not zero is asked for alone."""

    def ask(flow: Flow) -> list[tuple[float, Outcome]]:
        default = solve(flow.case, {}, "--threads", "1")
        truth = far_finer(flow.gas, flow.case, default)
        answers = []
        for accuracy, column in itertools.product((0.01, 0.001), errors(default, truth)):
            if accuracy < 0.01 and default.summary["symmetry"] != "axial":
                continue  # it may reach the degree of the truth
            run = solve(flow.case, {"solve.accuracy": {column: accuracy}}, "--threads", "1")
            answers.append((accuracy, Outcome(flow, run, {column: errors(run, truth)[column]})))
        return answers

    answers = [one for some in side_by_side(ask, picked(places)) for one in some]
    report = Report()
    for accuracy in (0.01, 0.001):
        outcomes = [one for asked, one in answers if asked == accuracy]
        for family, group in by_family(outcomes).items():
            met = [one for one in group if "accuracy_not_met" not in one.run.codes()]
            degrees = [one.run.summary["case"]["collision"]["M0"] for one in group]
            report.rows[f"{accuracy}, {family}"] = {
                "runs": str(len(group)), "median M0": f"{statistics.median(degrees):g}",
                "says that it is met": str(len(met)),
                "of those, over the accuracy": str(sum(one.worst() > accuracy for one in met)),
                "over twice that": Figure(sum(not one.worst() <= 2 * accuracy for one in met), 0,
                                          form="d"),
                "their worst error over the accuracy":
                    f"{largest(one.worst() for one in met) / accuracy:.2f}" if met else ""}
    return report
