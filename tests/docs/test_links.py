"""Each link in the manual leads to a file, and to a heading in it, on a forge and on the site."""
import re
import unittest

from cli.support import SOURCE
from docs.pages import PAGES

FENCED = re.compile(r"^```.*?^```$", re.S | re.M)


def anchors(page):
    """Those that the forge and MkDocs spell alike."""
    headings = re.findall(r"^#+ (.*)", FENCED.sub("", page.read_text()), re.M)
    slugs = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
    return {slug for slug in slugs if slug.isascii() and "--" not in slug}


def links(page):
    """Pairs of a file and an anchor, which may be empty."""
    prose = re.sub(r"`[^`]*`", "", FENCED.sub("", page.read_text()))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor
            in re.findall(r'(?:\]\(|src=")(?!https?:)([^)#"]*)#?([^)"]*)', prose)]


class Links(unittest.TestCase):
    def test_links_lead_somewhere(self):
        headings = {page: anchors(page) for page in PAGES}
        self.assertIn((SOURCE / "docs/accuracy.md", "against-a-meshs-own-weights"), links(PAGES[0]))
        self.assertEqual([f"{page.name}: {target.name}#{anchor}"
                          for page in PAGES for target, anchor in links(page)
                          if not target.is_file() or anchor not in {"", *headings.get(target, ())}],
                         [])

    def test_each_picture_is_shown(self):
        linked = {target for page in PAGES for target, _ in links(page)}
        self.assertEqual(set(SOURCE.glob("docs/pictures/*")) - linked, set())
