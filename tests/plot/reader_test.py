"""burnett-plot reads a CSV file however it was saved, or says what is wrong with it."""

import csv
import math
import random
import unittest

from burnett_plot.errors import BadInput
from burnett_plot.results import Columns, read_columns
from programs import SOURCE, ProgramTest

CLEAN = "x,rho,T\n-0.5,1.5e-05,300.25\n0.5,2.5e-05,1200\n"
COLUMNS = {"x": [-0.5, 0.5], "rho": [1.5e-5, 2.5e-5], "T": [300.25, 1200]}


def quoted(text: str, delimiter: str) -> str:
    return "".join(delimiter.join(f'"{cell}"' for cell in line.split(",")) + "\n"
                   for line in text.splitlines())


def saved_again(text: str) -> dict[str, bytes]:
    """A file with no comments, in each of the forms that people save."""
    titled = 'Données, 5" probe\n\n# x in m, T in K\n' + text
    forms = {
        "CRLF": text.replace("\n", "\r\n"),
        "CR": text.replace("\n", "\r"),
        "no last newline": text.strip(),
        "blank lines": text.replace("\n", "\n\n ,,\n"),
        "tabs": text.replace(",", "\t"),
        "aligned": text.replace(",", "   "),
        "padded": text.replace(",", " ,\t"),
        "trailing delimiter": text.replace("\n", ",\n"),
        "decimal commas": "sep=;\n" + text.replace(",", ";").replace(".", ","),
        "quotes": quoted(text, ","),
        "quoted decimal commas": quoted(text, ",").replace(".", ","),
        "D exponents": text.replace("e-", "D-"),
        "upper case": text.upper(),
        "lower case": text.lower(),
        "header as a comment": "# " + text,
        "reordered": "".join(",".join(line.split(",")[::-1]) + "\n" for line in text.splitlines()),
        "extra column": text.replace("\n", ',"a note,\non two lines"\n'),
    }
    encodings = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1"]
    return {**{name: form.encode() for name, form in forms.items()},
            **{encoding: titled.encode(encoding) for encoding in encodings}}


class ReaderTest(ProgramTest):
    def read(self, data: str | bytes, abscissa: str = "x", timed: bool = False) -> Columns:
        path = self.folder / "référence.csv"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return read_columns(path, abscissa, timed, ["He", "Ar"])  # as if laid over their mixture

    def test_clean_file(self) -> None:
        self.assertEqual(self.read(CLEAN), COLUMNS)

    def test_every_form_of_every_shipped_profile_gives_the_same_numbers(self) -> None:
        reference = SOURCE / "data" / "reference"
        paths = [*reference.glob("dsmc/*.csv"), *reference.glob("prototype/[cfs]*[0-9].csv")]
        paths = [path for path in paths if not path.stem.endswith("_surface")]
        self.assertGreater(len(paths), 10)
        for path in paths:
            lines = path.read_text().splitlines(keepends=True)
            expected = read_columns(path, "x")
            rows = list(csv.DictReader(line for line in lines if line[0] != "#"))
            for column in "x", "rho", "T":
                self.assertEqual(expected[column], [float(row[column]) for row in rows], path.name)
            for form, data in saved_again("".join(x for x in lines if x[0] != "#")).items():
                with self.subTest(file=path.name, form=form):
                    self.assertEqual(self.read(data), expected)

    def test_units_and_long_names(self) -> None:
        header = "x [m],Density (kg m^-3),temperature (K)"
        self.assertEqual(self.read(CLEAN.replace("x,rho,T", header)), COLUMNS)

    def test_time_is_told_from_temperature(self) -> None:
        for header in ["t,T", "t,t", "T,T", "time,t", "t,temperature"]:
            with self.subTest(header):
                self.assertEqual(self.read(header + "\n1,300\n", "t", True), {"t": [1], "T": [300]})
        self.assertEqual(self.read("T,t\n300,1\n", "t", True), {"t": [1], "T": [300]})
        self.assertEqual(self.read("t,x\n300,1\n"), {"x": [1], "T": [300]})

    def test_an_empty_cell_is_a_gap(self) -> None:
        self.assertTrue(math.isnan(self.read(CLEAN.replace("1200", ""))["T"][1]))

    def test_mistakes_are_named(self) -> None:
        for data, cause in [
            ("", "no header line"),
            ("x,rho\n", "no rows"),
            ("position,rho\n1,2\n", "no header line with 'x'"),
            ("x,rho,RHO\n1,2,3\n", "columns 2 and 3 are both 'rho'"),
            ("x (mm),rho\n1,2\n", "must be in m"),
            ("x,T\n0,5,300\n", "line 2: has 3 cells.*decimal commas"),
            ("x,T\n1,300\n2\n", "line 3: has 1 cells"),
            ("x,T\n1,hot\n", "line 2: 'hot' in column 'T'"),
            ("x,T\n1,1e999\n", "line 2: '1e999'"),
            ("x,T\n,300\n", "line 2: has no value of 'x'"),
            ("x,T\n#DIV/0!,300\n1,300\n", "line 2: '#DIV/0!'"),
            ("x;T\n0,5;1.200\n", "one decimal mark"),
            ('x,T\n1,"1,200"\n', "thousands separator"),
            ("x,T\n1,300\nx,T\n2,400\n", "one table"),
            # Each of these would take minutes if the search through it were quadratic.
            ("x,T\n" + "1" * 100000 + "z,2\n", "not a usable number"),
            ("x,T,a" + " " * 100000 + "(b\n1,2\n", "has 2 cells"),
            ("x" + ",t" * 30000 + "\n1,2\n", "has 2 cells"),
            (b"PK\x03\x04\x00\x00 a spreadsheet", "not a text file"),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(BadInput, "référence.csv: .*" + cause):
                assert isinstance(data, (str, bytes))
                self.read(data)

    def test_damaged_files_are_read_or_refused(self) -> None:
        generator = random.Random(1)
        forms = list(saved_again(CLEAN).values())
        refused = 0
        for _ in range(2000):
            data = bytearray(generator.choice(forms))
            for _ in range(generator.randint(1, 4)):
                at = generator.randrange(len(data))
                data[at:at + generator.randint(0, 2)] = [generator.choice(b'\0\xff\n\r"#,;.e-( t9')]
            try:
                x = self.read(bytes(data))["x"]
                self.assertTrue(x and all(map(math.isfinite, x)), data)
            except BadInput:
                refused += 1
        self.assertTrue(0 < refused < 2000)


if __name__ == "__main__":
    unittest.main()
