"""Runs single rules, keeps each result as it comes, and averages over seeds."""
import csv
import hashlib
import json
import math
import subprocess
import sys
import time
from pathlib import Path
from statistics import fmean
from typing import Any, Callable, Optional

from records import ERRORS, Row, parse

COUNTS = ("ny", "nz", "rows", "factor_entries", "non_zero_w", "non_zero_v")
MEANS = ("h", "k_w", "k_v", "node_seconds", "rule_seconds")


def over_seeds(results: list[Row]) -> Row:
    """The root mean square of the errors and the mean of the rest, over the rules that exist."""
    rules = [result for result in results if result["status"] == "MFQ_OK"]
    row: Row = {"seeds": len(results), "rules": len(rules)}
    if rules:
        row.update({name: round(fmean(r[name] for r in rules)) for name in COUNTS})
        row.update({name: math.sqrt(fmean(r[name] ** 2 for r in rules)) for name in ERRORS})
        row.update({name: fmean(r[name] for r in rules) for name in MEANS})
        row.update({f"worst_{name}": max(r[name] for r in rules) for name in ("k_w", "k_v")})
    return row


class OutOfTime(Exception):
    pass


class Runner:
    """Results are kept in a journal, and reused as long as the program is the same."""

    def __init__(self, build: Path, journal: Path, seeds: Optional[int] = None,
                 any_build: bool = False, minutes: Optional[float] = None) -> None:
        self.build = build
        self.program = build / "tests/study/mfquad_one_rule"
        self.journal = journal
        self.seeds = seeds
        self.deadline = math.inf if minutes is None else time.monotonic() + 60 * minutes
        self.digest = hashlib.sha256(self.program.read_bytes()).hexdigest()[:16]
        self.results: dict[str, Row] = {}
        for line in journal.read_text().splitlines() if journal.exists() else []:
            try:
                entry = json.loads(line)
            except ValueError:  # cut short by an interruption
                continue
            if any_build or entry["digest"] == self.digest:
                self.results[entry["key"]] = entry["result"]

    def remember(self, key: str, compute: Callable[[], Row]) -> Row:
        if key not in self.results:
            if time.monotonic() >= self.deadline:
                raise OutOfTime
            print(key, file=sys.stderr, flush=True)
            self.results[key] = compute()
            entry = {"key": key, "digest": self.digest, "result": self.results[key]}
            with self.journal.open("a") as file:
                file.write("\n" + json.dumps(entry))
        return self.results[key]

    def call(self, words: list[str], data: bytes = b"") -> Row:
        done = subprocess.run([self.program, *words], input=data, stdout=subprocess.PIPE,
                              check=True)
        figures = next(csv.DictReader(done.stdout.decode().splitlines()))
        return {name: parse(text) for name, text in figures.items()}

    def rule(self, **settings: Any) -> Row:
        words = sorted(f"{name}={value}" for name, value in settings.items())
        return self.remember(" ".join(words), lambda: self.call(words))

    def average(self, seeds: int, **settings: Any) -> Row:
        return over_seeds([self.rule(seed=seed, **settings) for seed in range(self.seeds or seeds)])
