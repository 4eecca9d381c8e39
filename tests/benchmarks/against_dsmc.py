"""Burnett against SPARTA: whole processes on one core each, for the same error."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path
from typing import Sequence

import sparta
from columns import Columns, difference, error_of, peak
from compared_flows import Flow, reference_columns
from sparta_settings import ROWS, Plan
from timing import Times, median_times, print_table
from user_runs import Case, Result, User, time_in_turns

# SPARTA runs in full for the first, and is scaled to the second.
ERRORS = (0.01, 0.001)
# The seconds for which Burnett is timed before SPARTA's runs and again after them, since the
# machine's speed drifts.
BUDGET = 0.75
# Beyond three of a reference's standard errors, and far less than a wrong gas or wall gives.
SAME_FLOW = 0.03


def figure(value: float) -> str:
    return f"{value:.3g}" if value < 100 else f"{value:,.0f}"


def distance_from_reference(user: User, flow: Flow, truth: Columns) -> float:
    """In the columns that are asked for. In a slab, of a default run at the reference's points."""
    reference = reference_columns(flow.reference)
    found = truth if flow.planar else user.solve(
        {**flow.case, **(flow.faster or {}), "output": {"x": reference["x"]}},
        "--make-tables").profile
    return max(peak(difference(found[name], reference[name])) / peak(found[name])
               for name in flow.asked)


def first_run(user: User, case: Case) -> Result:
    """It is not timed. It fills the cache, and makes a table only if no shipped one will do."""
    try:
        result = user.solve(case)
        if not (result.accuracy_not_met and result.degree == result.summary["table"]["M0"]):
            return result
    except RuntimeError:
        pass  # with no table of the gas; any other failure comes again
    user.solve(case, "--make-tables")
    return user.solve(case)


def run_sparta(program: Path, flow: Flow, plan: Plan, truth: Columns,
               error: float) -> tuple[Times, list[str]]:
    settings = plan.settings
    measured = sparta.measure(program, flow.case, plan.deck(flow.case, settings), settings)
    found, noise = error_of(measured.mean(), truth), measured.noise_of_mean()
    if not found < error + 4 * noise:
        raise RuntimeError(f"{flow.reference}: SPARTA is {found:.2%} from the converged solution, "
                           f"with a noise of {noise:.2%}")
    return measured.times if error == ERRORS[0] else measured.scaled_to(error), [
        f"{settings.cells:,}", f"{settings.particles:,}", f"{settings.time_step:.2g}",
        f"{settings.settling:,} + {settings.blocks * settings.block:,}", str(settings.seeds),
        figure(measured.times.seconds), f"{measured.noise():.2%}", f"{found:.2%} ± {noise:.2%}"]


def compare(program: Path, user: User, flow: Flow, plan: Plan, truth: Columns,
            error: float) -> tuple[list[str], list[str]]:
    """A row of ratios, and one about SPARTA's run."""
    case = {**flow.case, "solve": {"accuracy": dict.fromkeys(flow.asked, error)}}
    result = first_run(user, case)
    before, = time_in_turns([user], case, BUDGET)
    theirs, their_run = run_sparta(program, flow, plan, truth, error)
    after, = time_in_turns([user], case, BUDGET)
    ours = median_times(before + after)
    found, made = error_of(flow.quantity(result), truth), user.made_tables(result)
    return [figure(theirs.seconds), figure(1e3 * ours.seconds),
            f"{found:.3%}" + (" **over**" if found > error else "")
            + (", `accuracy_not_met`" if result.accuracy_not_met else ""),
            str(result.degree), f"made, M0 = {max(made)}" if made else "shipped",
            *(figure(a / b) for a, b in zip(theirs, ours))], their_run


def judge_flow(user: User, flow: Flow) -> tuple[Columns, list[str]]:
    """The converged quantity, and a row about it."""
    truth = flow.converged.solve(user, flow.case, flow.quantity)
    distance = distance_from_reference(user, flow, truth.columns)
    if not distance < SAME_FLOW:
        raise RuntimeError(f"Burnett is {distance:.1%} from {flow.reference}")
    values = [value for column in truth.columns.values() for value in column]
    return truth.columns, [", ".join(f"`{name}`" for name in truth.columns),
                           f"{values[0]:.6g}" if len(values) == 1 else f"{len(values)} values",
                           f"{truth.doubt:.3%}", f"`{flow.reference}`", f"{distance:.2%}"]


def report(program: Path, names: Sequence[str]) -> None:
    ratios, runs, truths = [], [], []
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        judge = User(folder)
        for name in names:
            flow, full, scaled = ROWS[name]
            truth, about_truth = judge_flow(judge, flow)
            truths.append([name, *about_truth])
            for error, plan in zip(ERRORS, [full, scaled] if scaled else [full]):
                ratio, run = compare(program, User(folder), flow, plan, truth, error)
                ratios.append([name, f"{error:.1%}", *ratio])
                runs.append([name, f"{error:.1%}", *run])
                print(" | ".join(ratios[-1]), file=sys.stderr)
    print_table("Against SPARTA", ["Flow", "Error asked", "SPARTA, s", "Burnett, ms", "True error",
                                   "M0", "Table", "Ratio", "By CPU time"], ratios)
    print_table("SPARTA's runs", ["Flow", "For", "Cells along x", "Particles", "Step, s",
                                  "Steps: settling + averaging", "Seeds", "One run, s", "Its noise",
                                  "True error of the seeds' mean"], runs)
    print_table("The converged solutions", ["Flow", "Quantity", "Value, SI", "Last correction",
                                            "DSMC reference", "Largest difference"], truths)
