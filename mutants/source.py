"""Finds the mutants of Rust source that `rustfmt` has laid out."""

import itertools
import json
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# A comment, a string or a character.
OPAQUE = re.compile(r"""//.*|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.|[^'\\])'""")
# The arguments of these calls decide only when a limit on work is reached.
PRICE = re.compile(r"\.(?:spend|multiply|hold)\(")


@dataclass(frozen=True)
class Function:
    name: str
    opens: int
    closes: int
    takes: str
    body: str
    returns: str


@dataclass(frozen=True)
class Mutant:
    file: str
    start: int
    end: int
    text: str
    function: Function | None
    line: int
    change: str

    def has_switch(self) -> bool:
        """A constant cannot have two versions in one program, nor can a returned closure."""
        return self.function is not None and "impl Fn" not in self.function.returns

    def program(self) -> int:
        """A function that takes a closure is compiled anew for each version of each caller. So it
        goes into a second program or, if it brings the bulk of `rayon` along, into a third."""
        assert self.function
        return ("impl Fn" in self.function.takes) * (1 + ("par_iter" in self.function.body))

    def place(self) -> str:
        return f"{self.file} {self.function.name if self.function else 'const'}"

    def __str__(self) -> str:
        return f"{self.place()}:{self.line}: {self.change}"


def masked(text: str) -> str:
    """The text with its comments and literals blanked, so that every bracket is code."""
    return OPAQUE.sub(lambda it: re.sub(".", " " if it[0][0] == "/" else "_", it[0]), text)


def outermost(code: str, start: int) -> Iterator[int]:
    """The places from `start` that are in no further bracket, through the one that closes."""
    depth = 0
    for at in range(start, len(code)):
        if depth == 0:
            yield at
        depth += (code[at] in "([{") - (code[at] in ")]}")
        if depth < 0:
            return


def closing(code: str, opens: int) -> int:
    return max(outermost(code, opens + 1))


def functions(code: str) -> Iterator[Function]:
    for match in re.finditer(r"\bfn (\w+)", code):
        opens = next(at for at in outermost(code, match.end()) if code[at] in "{;")
        if code[opens] == "{":
            middle = closing(code, code.index("(", match.end()))
            takes, returns = code[match.end() : middle], code[middle:opens]
            closes = closing(code, opens)
            yield Function(match[1], opens, closes, takes, code[opens:closes], returns)


def expose(text: str) -> str:
    """Moves each condition out of its `require!`, since cargo-mutants does not enter macros."""
    code = masked(text)
    for match in reversed(list(re.finditer(r"\brequire!\(", code))):
        marks = list(outermost(code, match.end()))
        first, second = [at for at in marks if code[at] == ","][:2]
        rule, condition = text[match.end() : first], text[first + 1 : second]
        call = f"require!({rule}, exposed{text[second : marks[-1] + 1]}"
        block = f"{{ let exposed: bool = {condition}; {call} }}"
        text = text[: match.start()] + block + text[marks[-1] + 1 :]
    return text


def weakenings(code: str) -> Iterator[tuple[int, int, str]]:
    """What cargo-mutants does not try: a check, one of its conjuncts, or a call is left out."""
    for match in re.finditer("let exposed: bool = ", code):
        marks = list(itertools.takewhile(lambda at: code[at] != ";", outermost(code, match.end())))
        end = code.index("; require!", marks[-1])
        yield end, end, " || true"
        if ands := [at for at in marks if code.startswith(" && ", at - 1)]:
            starts = [match.end(), *(at + 2 for at in ands)]
            yield from ((a, b, " true") for a, b in zip(starts, [*ands, end], strict=True))
    for match in re.finditer(r"[;{}]\s*\n\s*(?!let |return |\s)", code):
        ends = (at for at in outermost(code, match.end()) if code[at] in ";{}=")
        end = next(ends, match.end())
        if code[end - 1 : end + 1] == "?;" and not PRICE.search(code, match.end(), end):
            yield match.end(), end, "()"


def listed(tree: Path, texts: dict[str, str]) -> Iterator[tuple[str, int, int, str]]:
    """The mutants of cargo-mutants. It passes over functions called `new`, so they are renamed."""
    for file, text in texts.items():
        (tree / file).write_text(text.replace("fn new(", "fn wen("))
    command = "cargo mutants --list --json --package quatcert-check --package quatcert-certs"
    for it in json.loads(subprocess.check_output(command.split(), cwd=tree)):
        lines = texts[it["file"]].split("\n")
        start, end = (
            sum(len(line) + 1 for line in lines[: point["line"] - 1]) + point["column"] - 1
            for point in (it["span"]["start"], it["span"]["end"])
        )
        yield it["file"], start, end, it["replacement"]


def find(tree: Path, texts: dict[str, str]) -> list[Mutant]:
    """The mutants of the exposed texts, but for those that only change a price."""
    edits = sorted(listed(tree, texts))
    mutants = []
    for file, text in texts.items():
        code = masked(text)
        bodies = list(functions(code))
        prices = [range(it.end(), closing(code, it.end() - 1)) for it in PRICE.finditer(code)]
        for start, end, new in sorted({*(e[1:] for e in edits if e[0] == file), *weakenings(code)}):
            if any(start in price for price in prices):
                continue
            function = next((it for it in bodies if it.opens < start < it.closes), None)
            line, column = text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start)
            change = f"{column}: `{' '.join(text[start:end].split())[:70]}` to `{new.strip()}`"
            mutants.append(Mutant(file, start, end, new, function, line, change))
    return mutants
