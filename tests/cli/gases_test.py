"""Mixtures and potentials from the command line: their files, their tables and resuming."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import unittest
from pathlib import Path

from jsonschema import Draft202012Validator
from programs import BUILD, SOURCE
from support import SAMPLES, STEADY, TABLES, BurnettTest, sets

SCHEMA = Draft202012Validator(json.loads((SOURCE / "data/case.schema.json").read_text()))
SPECIES_COLUMNS = [f"{name}_{gas}" for gas in ("He", "Ar") for name in "rho ux uy uz T".split()]
ROWS = 'gas={"model": "potential", "mass": 6.63e-26, "file": "potential.csv"}'
INVENTED = ('gas.mixture=[{"id": "He", "model": "vhs", "omega": 0.61, "mass": 1e-26, '
            '"diameter": 3e-10}, {"id": "Ar", "name": "argon"}]')


class GasesTest(BurnettTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(SAMPLES / "gases", self.folder, dirs_exist_ok=True)
        shutil.copy(STEADY[0], self.folder / "gap.json")
        self.gap: list[str | Path] = ["gap.json", *STEADY[1:], *sets("solve.self_check=false")]
        self.env = {**os.environ, "XDG_DATA_HOME": str(self.folder / "data")}


class Files(GasesTest):
    def test_each_file_has_the_columns_of_each_species(self) -> None:
        self.burnett("run", "tube.json", "-o", "out")
        profile = self.rows("out/profile.csv")
        self.assertEqual(list(profile[0])[13:], SPECIES_COLUMNS)
        self.assertEqual(list(self.rows("out/history.csv")[0]), ["t", *profile[0]])
        wholes = {"profile.csv": "rho", "history.csv": "rho", "distribution.csv": "f"}
        for file, whole in wholes.items():
            totals = self.column(whole, "out/" + file)
            parts = [self.column(f"{whole}_{gas}", "out/" + file) for gas in ("He", "Ar")]
            for total, helium, argon in zip(totals, *parts):
                self.assertAlmostEqual(helium + argon, total, delta=1e-12 * max(totals))
        summary = self.summary()
        self.assertLessEqual({*SPECIES_COLUMNS, "f_He"}, set(summary["units"]))
        self.assertEqual([table["ids"] for table in summary["tables"]],
                         [["He", "He"], ["He", "Ar"], ["Ar", "Ar"]])
        self.assertIn(summary["table"]["hash"], [table["hash"] for table in summary["tables"]])

    def test_a_profile_with_any_ids_starts_another_run(self) -> None:
        odd = '=He, "3" (g) é'
        text = (self.folder / "tube.json").read_text().replace('"He"', json.dumps(odd))
        self.write("odd.json", text)
        self.burnett("run", "odd.json", "-o", "first",
                     *sets("output.points=null", "output.x=[0,0.004,0.01]"))
        self.burnett("run", "odd.json", "-o", "out", *sets(
            'initial={"type": "profile", "file": "first/profile.csv"}', "domain.cells=20",
            'output={"x": [0.002], "times": [0]}', "solve.end_time=1e-9"))
        first = self.column("rho_" + odd, "first/profile.csv")
        started, = self.column("rho_" + odd, "out/history.csv")
        self.assertAlmostEqual(2 * started / (first[0] + first[1]), 1, delta=0.02)

    def test_given_and_resolved_cases_fit_the_schema_and_repeat(self) -> None:
        SCHEMA.validate(json.loads((self.folder / "tube.json").read_text()))
        real = sets("gas.mixture.0.model=ab_initio", "gas.mixture.1.model=ab_initio")
        surfaces = sets('boundaries.left.accommodation.Ar={"normal": 1, "tangential": 0.5}',
                        'boundaries.left.vapour={"pressure": 1, "coefficient": {"He": 0, "Ar": 1}}',
                        "force.acceleration.0=1e3", "solve.accuracy.T_He=0.1")
        well = 'gas={"model": "lennard_jones", "mass": 7e-26, "sigma": 3e-10, "well_depth": 99}'
        cases: list[list[str | Path]] = [
            ["tube.json", *real], ["tube.json", *surfaces], [*self.gap, *sets(well)],
            [*self.gap, *sets("boundaries.left.temperature=adiabatic")]]
        for words in cases:
            case = self.check(*words)["case"]
            SCHEMA.validate(case)
            self.assertEqual(self.check(self.write("again.json", json.dumps(case)))["case"], case)


class Tables(GasesTest):
    def test_one_error_lists_every_missing_table_and_its_commands_mend_it(self) -> None:
        words = ["check", "tube.json", *sets(INVENTED)]
        message = self.burnett(*words, status=2, env=self.env).stderr
        for part in ("2 tables are missing", "He with Ar: ", "--make-tables"):
            self.assertIn(part, message)
        for line in message.splitlines()[-2:]:
            program, *flags = shlex.split(line)
            self.call(BUILD / "bin" / program, *flags, env=self.env)
        self.burnett(*words, env=self.env)

    def test_given_tables_serve_their_pairs_and_the_rest_are_made(self) -> None:
        given = [shutil.copy(TABLES / f"{name}.btab", self.folder) for name in ("argon", "helium")]

        def used(*words: str) -> list[Path]:
            said = self.burnett("check", "tube.json", *words, env=self.env).stdout
            return [Path(table["file"]).parent for table in json.loads(said)["tables"]]

        self.assertEqual(used("--table", given[0], "--table", given[1]),
                         [self.folder, TABLES, self.folder])
        made = self.folder / "data/burnett/tables"
        self.assertEqual(used(*sets(INVENTED), "--table", given[0], "--make-tables"),
                         [made, made, self.folder])
        self.refused(["check", "tube.json", "--table", TABLES / "neon.btab"], "no species or pair")

    def test_a_table_is_made_for_the_temperatures_of_the_flow(self) -> None:
        cold = [*self.gap, *sets('gas={"name": "helium", "model": "ab_initio"}',
                                 "initial.temperature=3", "boundaries.left.temperature=3")]
        report = self.check(*cold, *sets("boundaries.right.temperature=12"))
        self.assertLessEqual({"quantum_effects", "table_range"},
                             {one["code"] for one in report["diagnostics"]})
        cold += sets("boundaries.right.temperature=4")
        self.refused(["check", *cold], "velocity.temperature", "--make-tables", "--temperatures")
        made = json.loads(self.burnett("check", *cold, "--make-tables", env=self.env).stdout)
        self.assertEqual([one["code"] for one in made["diagnostics"]], ["quantum_effects"])


class Resuming(GasesTest):
    def test_a_mixture_carries_on_to_the_same_bits(self) -> None:
        self.burnett("run", "tube.json", "-o", "unbroken")
        steps = self.summary("unbroken")["steps"]
        self.burnett("run", "tube.json", "-o", "out", *sets(f"solve.max_steps={steps - 1}"),
                     status=3)
        resume = ["run", "tube.json", "-o", "out", "--resume"]
        self.refused([*resume, *sets('gas.pairs=[{"ids": ["He", "Ar"], "diameter": 3e-10}]')],
                     "gas.pairs[0].diameter is 3e-10")
        self.call(BUILD / "bin/coefgen", "generate", "--omega", "0.81", "--alpha", "1.4",
                  "--M0", "3", "-o", "small.btab")
        self.refused([*resume, "--table", "small.btab"], "small.btab", "but was argon.btab")
        self.burnett(*resume)
        self.assertEqual(self.files("out", "*.csv"), self.files("unbroken", "*.csv"))
        self.assertEqual(self.summary()["conservation"], self.summary("unbroken")["conservation"])

    def test_a_potential_is_known_by_its_rows_and_not_its_place(self) -> None:
        """The folder's name has a blank, which the path must keep on its way to coefgen."""
        run = ["run", *self.gap, *sets(ROWS), "-o", "out"]
        self.burnett(*run, "--make-tables", env=self.env)
        case = self.summary()["case"]
        SCHEMA.validate(case)
        self.assertEqual(case["gas"]["file"], str(self.folder / "potential.csv"))
        (self.folder / "potential.csv").rename(self.folder / "moved.csv")
        self.burnett(*run, "--resume", *sets("gas.file=moved.csv"), env=self.env)
        rows = (self.folder / "moved.csv").read_text().splitlines()
        self.write("potential.csv", "\n".join(rows[:-1]))
        self.refused([*run, "--resume"], "gas.hash is")
        self.refused(["check", self.write("saved.json", json.dumps(case))], "another potential")


if __name__ == "__main__":
    unittest.main()
