"""Compares what a page shows below a sample with what the sample printed.

The page may leave lines out, but no warning. Words must be the same. Numbers may differ as they do
between machines: times at will, errors of one or two digits tenfold, and results in the seventh
digit or the last one shown.
"""
import re

NUMBER = re.compile(r"(?<![\w.])([-+]?\d+(?:\.(\d+))?(e[-+]?\d+)?)( s\b| negative)?")
ROUNDING = 1e-11  # errors below this are noise


def words(line):
    return NUMBER.sub("#", line).split()


def numbers_agree(shown, printed):
    decimals, exponent, unit = len(shown[2] or ""), shown[3], shown[4]
    a, b = float(shown[1]), float(printed[1])
    if unit:
        return unit == " s" or abs(a - b) <= a / 3
    if exponent and decimals < 2:
        return 0.1 <= max(abs(a), ROUNDING) / max(abs(b), ROUNDING) <= 10
    if not decimals:
        return abs(a - b) <= 0.02 * abs(a)
    return abs(a - b) <= max(1e-6 * abs(a), 1.5 * float(f"1{exponent or ''}") / 10 ** decimals)


def lines_agree(shown, printed):
    return words(shown) == words(printed) and all(
        map(numbers_agree, NUMBER.finditer(shown), NUMBER.finditer(printed)))


def differences(shown, printed):
    """The shown lines that were not printed in their turn, and the warnings that are not shown."""
    rest = iter(printed.splitlines())
    return [line for line in shown.splitlines()
            if not any(lines_agree(line, other) for other in rest)] + [
        line for line in printed.splitlines()
        if line.startswith("warning:") and words(line) not in map(words, shown.splitlines())]


def refreshed(shown, printed):
    """The printed lines that have the words of the shown ones, or else all of them."""
    rest, chosen = iter(printed.splitlines(keepends=True)), []
    for line in shown.splitlines():
        chosen.append(next((other for other in rest if words(other) == words(line)), None))
    if chosen and all(chosen) and not differences("".join(chosen), printed):
        return "".join(chosen)
    return printed
