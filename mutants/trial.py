"""Tries a mutant on the certificates and tests that reach its function, the quickest first."""

import contextlib
import os
import signal
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# Certificates are checked in one run until they add up to this many seconds.
BATCH = 0.05
MEMORY = 4 << 30
# A mutant meets every forgery that reaches it, but only so many of the quick true certificates.
SAMPLE = 200


@dataclass(frozen=True)
class Probe:
    """A certificate with its verdict, or a test, as the true checker runs it."""

    command: tuple[str, ...]
    verdict: bytes | None
    seconds: float
    reached: frozenset[int]

    def is_accepted(self) -> bool:
        return b'"verdict":"accepted"' in (self.verdict or b"")


def run(command: list[str], seconds: float, **variables: str) -> tuple[int | None, bytes]:
    """The exit code, or None after the time, and the output."""
    with subprocess.Popen(
        ["prlimit", f"--as={MEMORY}", "--core=0", *command],
        env=os.environ | {"RAYON_NUM_THREADS": "1"} | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    ) as child:
        try:
            output = child.communicate(timeout=seconds)[0]
            return child.returncode, output
        except subprocess.TimeoutExpired:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)
            return None, b""


def commands(program: str, tests: list[str], corpus: Path) -> Iterator[tuple[str, ...]]:
    yield from ((program, "--json", str(file)) for file in sorted(corpus.iterdir()))
    for test in tests:
        names = subprocess.check_output([test, "--list", "--format=terse"], text=True)
        yield from ((test, "--exact", line.removesuffix(": test")) for line in names.splitlines())


def survey(command: tuple[str, ...]) -> Probe:
    with tempfile.NamedTemporaryFile("r") as log:
        start = time.monotonic()
        code, output = run(list(command), 600, REACHED=log.name)
        seconds, is_test = time.monotonic() - start, command[1] == "--exact"
        if code not in ([0] if is_test else [0, 1, 3]):
            raise SystemExit(f"mutants: {' '.join(command)} fails with no mutant; run scripts/test")
        return Probe(command, None if is_test else output, seconds, frozenset(map(int, log)))


def batches(probes: list[Probe]) -> Iterator[list[Probe]]:
    batch: list[Probe] = []
    for probe in probes:
        if probe.verdict is None:
            yield [probe]
            continue
        batch.append(probe)
        if sum(it.seconds for it in batch) > BATCH * 5 or probe.seconds > BATCH:
            yield batch
            batch = []
    if batch:
        yield batch


def chosen(probes: list[Probe]) -> list[Probe]:
    """A sample of the true certificates, in which each set of functions occurs if it can."""
    seen: Counter[frozenset[int]] = Counter()
    rank = {}
    for probe in filter(Probe.is_accepted, probes):
        seen[probe.reached] += 1
        rank[probe] = seen[probe.reached]
    sample = set(sorted((it for it in rank if it.seconds < 1), key=rank.__getitem__)[:SAMPLE])
    return [it for it in probes if it in sample or it not in rank]


def outcome(number: int, probes: list[Probe]) -> str:
    for batch in batches(probes):
        command = [*batch[0].command[:2], *(it.command[2] for it in batch)]
        code, output = run(command, 2 + 5 * sum(it.seconds for it in batch), MUTANT=str(number))
        if code is None:
            return "timed out"
        expected = b"".join(it.verdict or b"" for it in batch)
        if output != expected if expected else code != 0:
            return "caught"
    return "survived"
