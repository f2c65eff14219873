"""Compiles many mutants into one program, where a build for each would take hours."""

import itertools
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from .source import Mutant

SWITCH = "::quatcert_certs::switch"
PACKAGES = ["--package", "quatcert-check", "--package", "quatcert-certs"]
PROFILE = {"CARGO_PROFILE_DEV_OPT_LEVEL": "1", "RUSTFLAGS": "--cap-lints=allow"}


def switched(text: str, mutants: list[tuple[int, Mutant]], key: dict[int, int]) -> str:
    """The text, where each function first asks whether to be one of its mutants instead."""
    for function, group in itertools.groupby(reversed(mutants), lambda it: it[1].function):
        assert function
        opens, closes = function.opens, function.closes + 1
        body = text[opens:closes]
        for number, mutant in group:
            changed = text[opens : mutant.start] + f" {mutant.text} " + text[mutant.end : closes]
            arm = f"{SWITCH}::apart(move || {changed})"
            if item := re.search("impl Iterator<Item = (.*)>", function.returns):
                arm = f"{SWITCH}::left::<{item[1]}, _, _>({arm})"
                body = f"{SWITCH}::Either::Right({body})"
            # The comments let a compiler error be traced to its mutant.
            arm = f"\n// mutant {number}\n{arm}\n// end\n"
            body = f"if {SWITCH}::chosen({key[number]}) == {number} {{ {arm} }} else {{ {body} }}"
        text = text[:opens] + f"{{ {body} }}" + text[closes:]
    return text


def cargo(tree: Path, *arguments: str) -> list[dict[str, Any]]:
    environment = os.environ | PROFILE | {"CARGO_TARGET_DIR": str(tree.parent / "target")}
    command = ["cargo", *arguments, *PACKAGES, "--quiet", "--message-format=json"]
    run = subprocess.run(command, cwd=tree, env=environment, capture_output=True)
    return [json.loads(line) for line in run.stdout.splitlines()]


def write(tree: Path, texts: dict[str, str]) -> None:
    switch = Path(__file__).with_name("switch.rs").read_text()
    root = "extern crate self as quatcert_certs;\npub mod switch;\n"
    for file, text in (texts | {"certs/src/switch.rs": switch}).items():
        path, text = tree / file, text + root * (file == "certs/src/lib.rs")
        if not path.exists() or path.read_text() != text:
            path.write_text(text)


def blamed(tree: Path, message: dict[str, Any]) -> set[int]:
    """The mutants that a compiler error points into."""
    error = message.get("message", {})
    if error.get("level") != "error":
        return set()
    found = set()
    for span in (it for it in error["spans"] if it["is_primary"]):
        while span["expansion"]:
            span = span["expansion"]["span"]
        above = (tree / span["file_name"]).read_text().split("\n")[: span["line_start"]]
        marks = [line for line in above if line.startswith(("// mutant ", "// end"))]
        found |= {int(mark.split()[2]) for mark in marks[-1:] if mark != "// end"}
    return found


def plant(
    tree: Path, texts: dict[str, str], mutants: dict[int, Mutant], key: dict[int, int]
) -> dict[int, Mutant]:
    """Writes the source with all the mutants that compile, and returns those."""
    # What is cached from another program's mutants can fail to link.
    shutil.rmtree(tree.parent / "target/debug/incremental", ignore_errors=True)
    while True:
        by_file = {file: [it for it in mutants.items() if it[1].file == file] for file in texts}
        write(tree, {file: switched(text, by_file[file], key) for file, text in texts.items()})
        messages = cargo(tree, "check")
        if messages[-1]["success"]:
            return mutants
        broken = {number for it in messages for number in blamed(tree, it)}
        if not broken:
            raise SystemExit(f"mutants: an error is in no mutant; run `cargo check` in {tree}")
        mutants = {number: it for number, it in mutants.items() if number not in broken}


def compile_all(tree: Path) -> tuple[str, list[str]] | None:
    """The program and the test programs, unless the source does not compile."""
    messages = cargo(tree, "build", "--bins", "--tests")
    built = [it["executable"] for it in messages if it.get("executable")]
    tests = [path for path in built if "/deps/" in path]
    return ((set(built) - set(tests)).pop(), tests) if messages[-1]["success"] else None
