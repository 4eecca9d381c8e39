"""Planar flows whose answers are known."""

from __future__ import annotations

import math
import unittest
from typing import Any, Sequence

import numpy as np

from plane_support import (DENSITY, GAS_CONSTANT, ITERATION_ERROR, MIRROR, PERIODIC, PRESSURE,
                           SIDES, SPEED, TEMPERATURE, UNITS, Case, PlanarTest, Point, Results,
                           changed, ring, small_case, square, turned, wall)

RING = ("inner", "outer", None, None)


def skewed(s: float, t: float) -> Point:
    """No two of its sides are parallel or at right angles."""
    return s + 0.3 * t - 0.2 * s * t, t + 0.1 * s + 0.25 * s * t


class UniformGas(PlanarTest):
    def assert_stays(self, case: Case, velocity: Sequence[float] = (0, 0, 0)) -> None:
        result = self.solve(changed(case, initial={"velocity": velocity}))
        expected = {"rho": DENSITY, "T": TEMPERATURE, "p": PRESSURE,
                    **dict(zip(("ux", "uy", "uz"), velocity))}
        # Round-off, and the ten digits of the files.
        for name in UNITS.keys() & result.profile.keys():
            self.assert_near(result.profile[name], expected.get(name, 0), 1e-9, name)

    def test_at_rest_on_any_mesh(self) -> None:
        for cut_every, clockwise, degree in ((0, False, 1), (1, True, 2), (2, True, 1)):
            with self.subTest(cut_every=cut_every):
                mesh = self.mesh(skewed, 3, 2, cut_every=cut_every, clockwise=clockwise)
                self.assert_stays(small_case({**mesh, "degree": degree},
                                             dict.fromkeys(SIDES, wall())))

    def test_at_rest_between_slanted_mirrors(self) -> None:
        self.assert_stays(small_case(
            self.mesh(skewed, 2, 2, cut_every=2),
            {"left": MIRROR, "right": wall(accommodation=0.4), "bottom": MIRROR, "top": wall()}))

    def test_at_rest_in_a_turned_box_of_partly_specular_walls(self) -> None:
        self.assert_stays(small_case(self.mesh(turned(square, 30), 2, 2),
                                     dict.fromkeys(SIDES, wall(accommodation=0.5))))

    def test_at_rest_between_curved_walls(self) -> None:
        mesh = self.mesh(ring(0.5, 1), 1, 9, names=RING, cut_every=2, curved=True)
        for degree, inner in ((1, wall()), (2, wall(accommodation=0.5)), (1, MIRROR)):
            with self.subTest(degree=degree, inner=inner):
                self.assert_stays(small_case({**mesh, "degree": degree, "refinement": 2 - degree},
                                             {"inner": inner, "outer": wall()}))

    def test_a_stream_through_any_mesh(self) -> None:
        mesh = self.mesh(ring(0.5, 1), 1, 9, names=RING, cut_every=2, curved=True)
        inflow = {"type": "inflow"}
        self.assert_stays(small_case(mesh, {"inner": inflow, "outer": inflow}), (300, -150, 80))

    def test_a_stream_along_a_turned_mirror_and_a_wall_that_keeps_up(self) -> None:
        velocity = (200 * math.sqrt(0.75), 100, 50)
        self.assert_stays(
            small_case(self.mesh(turned(square, 30), 2, 2),
                       {"left": {"type": "inflow"}, "right": {"type": "inflow"}, "bottom": MIRROR,
                        "top": wall(velocity=velocity, accommodation=0.8)}), velocity)

    def test_a_stream_in_a_periodic_box(self) -> None:
        self.assert_stays(small_case({"x": [0, 1], "y": [0, 1]}, dict.fromkeys(SIDES, PERIODIC)),
                          (100, -50, 20))


class SlabFlows(PlanarTest):
    """Both programs get the same collision operator, so only the nodes and the cells differ."""

    PLACES = [0.1, 0.3, 0.5, 0.7, 0.9]
    EXPANSION = {"centre": [0, 0, 0], "temperature": 350}
    # Of the peak. Those nodes and cells are this good, and finer ones do better.
    ERROR = 3e-3

    def slab(self, left: Case, right: Case) -> Results:
        case = small_case({"x": [0, 1], "cells": 12}, {"left": left, "right": right},
                          output={"x": self.PLACES})
        return self.solve({**case, "velocity": {"nodes": 16, **self.EXPANSION}}, out="slab")

    def plane(self, domain: Case, boundaries: Case, degrees: float = 0) -> Results:
        angles = 48 if {"type": "vacuum"} in boundaries.values() else 24  # as the defaults do
        at = [turned(square, degrees)(x, 0.2) for x in self.PLACES]
        return self.solve(small_case(domain, boundaries, output={"at": at},
                                     velocity={"speeds": 10, "angles": angles, **self.EXPANSION}))

    def assert_as_in_slab(self, plane: dict[str, Any], slab: Results, *names: str) -> None:
        for name in names:
            expected = slab.profile[name]
            unit = np.ptp(expected) if name in ("rho", "T") else np.max(np.abs(expected))
            self.assert_near(plane[name], expected, self.ERROR, name, unit)

    def in_periodic_box(self, left: Case, right: Case, *names: str) -> tuple[Results, Results]:
        slab = self.slab(left, right)
        plane = self.plane({"x": [0, 1], "y": [0, 1]},
                           {"left": left, "right": right, "bottom": PERIODIC, "top": PERIODIC})
        self.assert_as_in_slab(plane.profile, slab, *names)
        return plane, slab

    def test_fourier_flow_in_a_periodic_box(self) -> None:
        self.in_periodic_box(wall(), wall(400), "rho", "T", "qx")

    def test_couette_flow_in_a_periodic_box(self) -> None:
        plane, slab = self.in_periodic_box(wall(), wall(400, velocity=[0, 150, 0]),
                                           "rho", "T", "uy", "sigma_xy", "qx")
        # The gas drags the left wall up and the right wall down: each against the way of its rows.
        stress = slab.profile["sigma_xy"][0]
        self.assertLess(stress, 0)
        for side, sign in (("left", -1), ("right", 1)):
            self.assert_near(plane.on(side)["shear"], stress, self.ERROR, "shear", -stress)
            self.assert_near(plane.totals[side]["force"][1], sign * stress, self.ERROR, "force",
                             -stress)
        # In their own frames, the walls take as heat the work that moves the right one.
        work = -150 * plane.totals["right"]["force"][1]
        self.assert_near(plane.totals["left"]["heat"] + plane.totals["right"]["heat"], work,
                         ITERATION_ERROR, "heat_flux")

    def test_partly_specular_walls_that_slide_along_y_and_z(self) -> None:
        self.in_periodic_box(wall(accommodation=0.6, velocity=[0, -50, 0]),
                             wall(400, accommodation=0.8, velocity=[0, 80, 120]),
                             "rho", "T", "uy", "uz", "sigma_xy", "qx")

    def test_evaporation_into_a_vacuum(self) -> None:
        self.in_periodic_box({"type": "inflow"}, {"type": "vacuum"}, "rho", "ux", "p")

    def test_heat_and_shear_along_z_in_a_turned_box(self) -> None:
        def graded(s: float, t: float) -> Point:
            return (1 - math.cos(math.pi * s)) / 2, t

        left, right = wall(accommodation=0.7), wall(400, velocity=[0, 0, 150])
        slab = self.slab(left, right)
        plane = self.plane(self.mesh(turned(graded, 30), 8, 1),
                           {"left": left, "right": right, "bottom": MIRROR, "top": MIRROR}, 30)
        flux = (plane.profile["qx"] + 1j * plane.profile["qy"]) * np.exp(-1j * math.pi / 6)
        self.assert_as_in_slab({**plane.profile, "qx": flux}, slab, "rho", "T", "uz", "qx")
        stress = slab.profile["sigma_xz"][0]
        self.assert_near(plane.totals["right"]["force_z"], stress, self.ERROR, "force_z", -stress)

    def test_a_turned_cavity_is_the_same_cavity(self) -> None:
        def loads(degrees: float) -> Results:
            lid = wall(350, velocity=[*turned(square, degrees)(150, 0), 0])
            return self.solve(small_case(
                self.mesh(turned(square, degrees), 2, 2),
                {"left": wall(accommodation=0.5), "right": wall(), "bottom": MIRROR, "top": lid},
                velocity=self.EXPANSION))

        upright, slanted = loads(0), loads(30)
        for name in ("pressure", "shear", "heat_flux"):
            self.assert_near(slanted.surface[name], upright.surface[name], ITERATION_ERROR, name)


class Balances(PlanarTest):
    def assert_balanced(self, case: Case, sliding: dict[str, Sequence[float]]) -> Results:
        result = self.solve(case)
        totals = result.totals
        forces = {name: [*one["force"], one["force_z"]] for name, one in totals.items()}
        work = sum(np.dot(forces[name], velocity) for name, velocity in sliding.items())
        for name, total in (("mass_flux", sum(one["mass_flow"] for one in totals.values())),
                            ("pressure", np.sum(list(forces.values()), axis=0)),
                            ("heat_flux", sum(one["heat"] for one in totals.values()) + work)):
            self.assert_near(total, 0, ITERATION_ERROR, name)
        self.assertLess(max(result.summary["conservation"].values()), ITERATION_ERROR)
        return result

    def test_in_a_closed_domain(self) -> None:
        velocity = [100, 10, 60]
        result = self.assert_balanced(small_case(
            self.mesh(skewed, 2, 2, cut_every=2),
            {"left": MIRROR, "right": wall({"y": [0, 1], "values": [300, 450]}, accommodation=0.5),
             "bottom": wall(velocity=velocity), "top": wall(250)}), {"bottom": velocity})
        self.assert_near(result.surface["mass_flux"], 0, ITERATION_ERROR, "mass_flux")
        for name in ("shear", "heat_flux"):
            self.assert_near(result.on("left")[name], 0, ITERATION_ERROR, name)

    def test_in_a_nozzle_into_a_vacuum(self) -> None:
        result = self.assert_balanced(small_case(
            self.mesh(skewed, 3, 2),
            {"left": {"type": "inflow"}, "right": {"type": "vacuum"}, "bottom": MIRROR,
             "top": wall(350)}), {})
        self.assertGreater(result.on("right")["mass_flux"].min(), 0)

    def test_around_a_body_between_periodic_sides(self) -> None:
        body = {"name": "rod", "polygon": [[0.3, 0.3], [0.7, 0.4], [0.5, 0.7]]}
        result = self.assert_balanced(small_case(
            {"x": [0, 1], "y": [0, 1], "bodies": [body], "degree": 1},
            {"left": PERIODIC, "right": PERIODIC, "bottom": wall(velocity=[100, 0, 0]),
             "top": MIRROR, "rod": wall(400)}), {"bottom": [100, 0, 0]})
        self.assertGreater(result.totals["rod"]["force"][0], 0)
        self.assertGreater(result.totals["right"]["mass_flow"], 0)


class Convergence(PlanarTest):
    def test_the_order_in_space(self) -> None:
        """On fixed nodes, heat conduction is smooth once the cells are thinner
        than the slowest node's free path."""
        mesh = self.mesh(square, 2, 1)
        for degree in (1, 2):
            case = small_case(
                {**mesh, "degree": degree},
                {"left": wall(), "right": wall(400), "bottom": MIRROR, "top": MIRROR},
                initial={"density": DENSITY / 100}, velocity={"speeds": 5, "angles": 12},
                solve={"tolerance": 1e-10}, output={"at": [[0, 0.3], [0.5, 0.3], [1, 0.3]]})
            fields = [self.solve(changed(case, domain={"refinement": halvings})).profile["T"]
                      for halvings in (1, 2, 3)]
            coarse, fine = np.abs(np.diff(fields, axis=0)).max(axis=1)
            # Three meshes show the order only to a fraction.
            self.assert_near(math.log2(coarse / fine), degree + 1, 0.3, "order", 1)


class Cylinders(PlanarTest):
    def test_free_molecular_drag_and_heat(self) -> None:
        """Every element of a convex body sees the undisturbed stream, and emits what it gets."""
        density, speed, hot, radius = 1e-6 * DENSITY, 500, 450, 0.5
        result = self.solve(small_case(
            self.mesh(ring(radius, 1), 1, 16, names=RING, curved=True),
            {"inner": wall(hot), "outer": {"type": "inflow"}},
            initial={"density": density, "velocity": [speed, 0, 0]},
            velocity={"speeds": 12, "angles": 48}))
        ratio = speed / (math.sqrt(2) * SPEED)
        angles = (np.arange(64) + 0.5) * math.pi / 64
        i0, i1 = (np.mean(np.exp(ratio**2 / 2 * (np.cos(angles) - 1)) * np.cos(n * angles))
                  for n in (0, 1))
        drag = density * speed**2 * radius * math.sqrt(math.pi) / ratio * (
            (ratio**2 + 1.5) * i0 + (ratio**2 + 0.5) * i1
            + math.pi / 4 * math.sqrt(hot / TEMPERATURE))
        arriving = density * SPEED * math.sqrt(2 * math.pi) * radius
        heat = arriving * GAS_CONSTANT * (
            (TEMPERATURE * (ratio**2 + 2.5) - 2 * hot) * (i0 + ratio**2 * (i0 + i1))
            - TEMPERATURE * i0 / 2)
        # The angles integrate across the kink of a flux to about (2 pi / 48)^2 / 24, and the heat
        # is a difference of two such fluxes.
        self.assert_near(result.totals["inner"]["force"], [drag, 0], 7e-4, "drag", drag)
        self.assert_near(result.totals["inner"]["heat"], heat, 2 * 7e-4, "heat", heat)

    def test_a_gas_in_a_spinning_drum_turns_rigidly(self) -> None:
        spin = 150.0
        result = self.solve(small_case(
            self.mesh(ring(0, 1), 3, 12, names=(None, "drum", None, None), curved=True),
            {"drum": wall(spin=spin)}, velocity={"angles": 32}))
        gas = result.profile
        place, rate = gas["x"] + 1j * gas["y"], spin**2 / (2 * SPEED**2)
        density = DENSITY * rate * np.exp(rate * np.abs(place)**2) / math.expm1(rate)
        # The angles integrate across the kink of a flux at second order: (2 pi / 32)^2 / 24.
        error = 2e-3
        self.assert_near(gas["ux"] + 1j * gas["uy"], 1j * spin * place, error, "velocity", spin)
        self.assert_near(gas["rho"], density, error, "rho")
        self.assert_near(gas["T"], TEMPERATURE, error, "T")
        for name in ("shear", "heat_flux"):
            self.assert_near(result.surface[name], 0, error, name)

    def test_the_rows_of_the_surface_keep_the_gas_on_their_left(self) -> None:
        result = self.solve(small_case(
            self.mesh(ring(0.5, 1), 2, 12, names=RING, curved=True, clockwise=True, cut_every=3),
            {"inner": wall(spin=200), "outer": wall()}))
        torques = []
        for name, radius, sense in (("inner", 0.5, -1), ("outer", 1, 1)):
            rows = result.on(name)
            place = rows["x"] + 1j * rows["y"]
            self.assertGreater((sense * np.angle(place[1:] / place[:-1])).min(), 0)
            # A parabola through three points of an arc of 30 degrees is this much shorter.
            self.assert_near(rows["length"].sum(), 2 * math.pi * radius, 2e-4, "length",
                             2 * math.pi * radius)
            # The gas brakes the inner wall, and drags the outer one.
            self.assertGreater(rows["shear"].min(), 0)
            torques.append(radius * np.dot(rows["shear"], rows["length"]))
        # Angular momentum is conserved as well as the parabolas are circles.
        self.assert_near(torques[0], torques[1], 1e-3, "torque", torques[1])


if __name__ == "__main__":
    unittest.main()
