"""Reads CSV files as people and spreadsheets save them, and refuses what is ambiguous."""

from __future__ import annotations

import codecs
import csv
import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterable

from .errors import BadInput

MAX_BYTES = 1 << 29
MAX_LINES_ABOVE_HEADER = 1000
DELIMITERS = ",;\t| "
DELIMITER_NAMES = dict(zip(DELIMITERS, ["commas", "semicolons", "tabs", "bars", "spaces"]))

# Fortran writes 1D-5, and 1.0-100 when the exponent has three digits.
NUMBER = re.compile(r"([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:[eEdD]([+-]?\d+)|([+-]\d{3}))?", re.A)
THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
SPREADSHEET_ERROR = re.compile(r'#[A-Z][A-Z/0]+[!?]?"?[,;\t]"?[-+.,\d]')  # such as #DIV/0!
MISSING = {"", "nan", "na", "n/a", "#n/a"}


def read_text(path: Path) -> str:
    """The file's text, from UTF-8, UTF-16, UTF-32 or Latin-1."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise BadInput(f"{path}: cannot be read: {error.strerror}") from error
    if len(data) > MAX_BYTES:
        raise BadInput(f"{path}: is larger than the limit of {MAX_BYTES >> 20} MiB")

    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif 4 * data.count(0) > len(data):  # UTF-16 with no mark: the upper byte of ASCII is zero
        encodings = ["utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    else:
        encodings = ["utf-8", "latin-1"]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\ufeff", "").rstrip("\x1a")
    raise BadInput(f"{path}: is not a text file; save it as CSV, in UTF-8")


@dataclass
class CsvFile:
    path: Path
    delimiter: str
    header: list[str]
    rows: list[tuple[int, list[str]]]  # with their line numbers

    def text(self, column: int) -> list[str]:
        return [cells[column] for _, cells in self.rows]

    def numbers(self, columns: Iterable[int]) -> list[list[float]]:
        """The values of each of the columns, with NaN where a cell is empty."""
        columns = list(columns)
        values = [[self._number(line, column, cells[column]) for line, cells in self.rows]
                  for column in columns]
        self._check_decimal_mark(columns)
        return values

    def _number(self, line: int, column: int, cell: str) -> float:
        if cell.lower() in MISSING:
            return math.nan
        match = NUMBER.fullmatch(cell.replace("\N{MINUS SIGN}", "-"))
        if match:
            value = float(f"{match[1].replace(',', '.')}e{match[2] or match[3] or 0}")
            if abs(value) < 1e150:
                return value
        raise BadInput(f"{self.path}: line {line}: '{cell[:40]}' in column '{self.header[column]}' "
                       "is not a usable number; write it like -1.5e-3, with no unit and no "
                       "thousands separator")

    def _check_decimal_mark(self, columns: list[int]) -> None:
        cells = [(line, row[column]) for line, row in self.rows for column in columns]
        commas = [(line, cell) for line, cell in cells if "," in cell]
        if not commas:
            return
        line, cell = commas[0]
        # A point before an exponent cannot separate thousands, so it leaves no doubt.
        point = next((cell for _, cell in cells if re.search(r"\.\d*$", cell)), None)
        if point is not None:
            raise BadInput(f"{self.path}: line {line}: '{cell}' has a comma, but '{point}' has a "
                           "point; use one decimal mark and no thousands separator")
        if self.delimiter != ";" and all(THOUSANDS.fullmatch(cell) for _, cell in commas):
            raise BadInput(f"{self.path}: line {line}: the comma in '{cell}' may be a decimal mark "
                           "or a thousands separator; write the numbers with decimal points")


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = " ".join(line.split())
        line = re.sub(r" (?=[(\[])", "", line)  # a unit stays with its name
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def records(text: str) -> list[tuple[int, str]]:
    """The numbered lines, joined where a quoted cell runs over several."""
    joined: list[tuple[int, str]] = []
    lines = re.split(r"\r\n|\r|\n", text)
    start = 0
    while start < len(lines):
        end = start + 1
        line = lines[start]
        if line.count('"') % 2 and re.search(r'(^|[,;\t])"[^"]*$', line) and line[0] != "#":
            closing = (n for n in range(end, min(end + 20, len(lines))) if lines[n].count('"') % 2)
            end = next(closing, start) + 1
        joined.append((start + 1, " ".join(lines[start:end])))
        start = end
    return joined


def read_csv(path: Path, recognise: Callable[[list[str]], int], wanted: str) -> CsvFile:
    """Reads the table whose header `recognise` scores highest; `wanted` describes that header.

    The header may stand under a title, or be a comment line itself, as NumPy writes it.
    """
    lines = [(number, line) for number, line in records(read_text(path))
             if line.strip(DELIMITERS + '"\N{NO-BREAK SPACE}')]
    try:
        candidates = []
        for index, (_, line) in enumerate(lines[:MAX_LINES_ABOVE_HEADER]):
            for order, delimiter in enumerate(DELIMITERS):
                header = split(line.lstrip(" #"), delimiter)
                if score := recognise(header):
                    candidates.append((not is_comment(line), score, index, -order, header))
        if not candidates:
            raise BadInput(f"{path}: has no header line with {wanted}")
        _, _, index, order, header = max(candidates)
        if index > 0 and is_data(lines[index - 1][1]):
            raise BadInput(f"{path}: line {lines[index][0]}: there are numbers above this header; "
                           "keep one table in a file")
        delimiter = DELIMITERS[-order]
        rows = [(number, split(line, delimiter)) for number, line in lines[index + 1:]
                if not is_comment(line)]
    except csv.Error as error:
        raise BadInput(f"{path}: is not a CSV file: {error}") from error

    if not rows:
        raise BadInput(f"{path}: has a header but no rows")
    width = max(column for column, name in enumerate(header) if name) + 1
    for number, cells in rows:
        if len(cells) < width or any(cells[len(header):]):
            hint = "; with decimal commas, use semicolons between the cells" \
                if delimiter == "," and len(cells) > width else ""
            raise BadInput(f"{path}: line {number}: has {len(cells)} cells, but the header has "
                           f"{width}, separated by {DELIMITER_NAMES[delimiter]}{hint}")
    return CsvFile(path, delimiter, header[:width], rows)


def is_comment(line: str) -> bool:
    line = line.lstrip(' \t"')
    return line.startswith("#") and not SPREADSHEET_ERROR.match(line)


def is_data(line: str) -> bool:
    cells = re.findall(r'[^,;\t|" ]+', line)
    return len(cells) > 1 and all(NUMBER.fullmatch(cell) for cell in cells)
