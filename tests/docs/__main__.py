"""Rewrites the outputs in the manual that differ from those of their samples, and its pictures."""
import argparse
import tempfile
from pathlib import Path

from cli.support import SOURCE
from docs.outputs import differences, refreshed
from docs.pages import PAGES, REFERENCE, samples_of
from docs.running import run_samples


def refresh_page(page, folder):
    outputs, text = run_samples(samples_of(page), folder), page.read_text()
    for sample, printed in reversed(outputs.items()):
        if sample.output == "" or sample.output and differences(sample.output, printed):
            start, end = sample.output_span
            text = text[:start] + refreshed(sample.output, printed) + text[end:]
    page.write_text(text)
    return outputs


parser = argparse.ArgumentParser(prog="tests/docs/refresh", description=__doc__)
parser.add_argument("--inputs", action="store_true", help="first make docs/data anew, with Gmsh")
parser.add_argument("--no-pictures", action="store_true", help="draw nothing")
arguments = parser.parse_args()
if arguments.inputs:
    from docs.inputs import make_inputs
    make_inputs(SOURCE / "docs/data")
with tempfile.TemporaryDirectory() as scratch:
    printed = {page.name: refresh_page(page, Path(scratch, page.name))
               for page in PAGES if page != REFERENCE}
    if not arguments.no_pictures:
        from docs.pictures import draw
        draw(Path(scratch), next(text for sample, text in printed["tutorial.md"].items()
                                 if "for order in" in sample.code))
