"""Runs the mutants, and fails unless `survivors.txt` accounts for each that survives."""

import argparse
import functools
import os
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import build, source, trial
from .source import Mutant

Outcomes = Iterator[tuple[Mutant, str]]


def survey(work: Path) -> list[trial.Probe]:
    built = build.compile_all(work / "tree")
    assert built, "the source passes `cargo check`"
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        probes = pool.map(trial.survey, trial.commands(*built, work / "corpus"))
    return sorted(probes, key=lambda it: it.seconds)


def together(work: Path, texts: dict[str, str], mutants: list[Mutant]) -> Outcomes:
    """Tries mutants that share one program."""
    numbered = dict(enumerate(mutants))
    bodies = {(it.file, it.function): number for number, it in numbered.items()}
    key = {number: bodies[it.file, it.function] for number, it in numbered.items()}
    viable = build.plant(work / "tree", texts, numbered, key)
    yield from ((it, "did not compile") for number, it in numbered.items() if number not in viable)
    probes = survey(work) if viable else []

    @functools.cache
    def reaching(function: int) -> list[trial.Probe]:
        return trial.chosen([it for it in probes if function in it.reached])

    def attempt(number: int) -> str:
        return trial.outcome(number, reaching(key[number]))

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        yield from zip(viable.values(), pool.map(attempt, viable), strict=True)


def one_by_one(work: Path, texts: dict[str, str], mutants: list[Mutant]) -> Outcomes:
    build.write(work / "tree", texts)
    probes = survey(work) if mutants else []
    for mutant in mutants:
        text = texts[mutant.file]
        changed = text[: mutant.start] + mutant.text + text[mutant.end :]
        build.write(work / "tree", texts | {mutant.file: changed})
        compiles = build.compile_all(work / "tree")
        yield mutant, trial.outcome(0, probes) if compiles else "did not compile"


def outcomes(work: Path, texts: dict[str, str], mutants: list[Mutant]) -> Outcomes:
    for program in range(3):
        group = [it for it in mutants if it.has_switch() and it.program() == program]
        yield from together(work, texts, group)
    yield from one_by_one(work, texts, [it for it in mutants if not it.has_switch()])


def excused() -> Counter[str]:
    lines = Path(__file__).with_name("survivors.txt").read_text().splitlines()
    counts: Counter[str] = Counter()
    for place, count, _reason in (line.split(" | ", 2) for line in lines if " | " in line):
        counts[place] += int(count)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutants", description=__doc__)
    parser.add_argument("work", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("places", nargs="*", help="only the files or functions with these names")
    arguments = parser.parse_args()
    tree = arguments.work / "tree"
    files = [path for crate in ("certs", "checker") for path in (tree / crate).glob("src/**/*.rs")]
    files = sorted(path for path in files if path.name != "tests.rs")
    texts = {str(path.relative_to(tree)): source.expose(path.read_text()) for path in files}
    mutants = source.find(tree, texts)
    mutants = [it for it in mutants if any(p in it.place() for p in arguments.places or [""])]
    totals: Counter[str] = Counter()
    survivors: Counter[str] = Counter()
    with (arguments.work / "outcomes.txt").open("w", buffering=1) as log:
        for mutant, outcome in outcomes(arguments.work, texts, mutants):
            print(f"{outcome}: {mutant}", file=log)
            totals[outcome] += 1
            survivors[mutant.place()] += outcome == "survived"
    print(f"{len(mutants)} mutants:", ", ".join(f"{n} {it}" for it, n in totals.most_common()))
    known = excused()
    wrong = [place for place, count in survivors.items() if count > known[place]]
    for place in wrong:
        print(f"{place}: {survivors[place]} survived, but survivors.txt has {known[place]}")
    print(f"The outcome of each is in {log.name}.")
    return bool(wrong)


raise SystemExit(main())
