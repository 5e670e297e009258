"""Lays out the README and the manual for MkDocs, in the folder that it is given.

Files keep their places in the repository, so links that work there work on the site. A source file
that a page links to becomes a page itself.
"""
import re
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DEBIAN_JQUERY = Path("/usr/share/javascript/jquery/jquery.min.js")
LINK = re.compile(r'(?:(?<=\]\()|(?<=src="))(?!https?:)[^)#"\s]+')
SERVED_AS_THEY_ARE = {".png", ".svg", ".csv", ".msh", ".step", ".stl"}
LANGUAGES = {".c": "c", ".h": "c", ".cpp": "cpp", ".f90": "fortran", ".py": "python",
             ".yaml": "yaml", ".cff": "yaml"}


def put(folder: Path, name: Path, content: bytes) -> None:
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(content)


def gather_page(page: Path, folder: Path) -> None:
    def follow(link: re.Match[str]) -> str:
        target = (page.parent / link[0]).resolve()
        if target.suffix == ".md" or not target.is_file():
            return link[0]
        name = target.relative_to(ROOT)
        if target.suffix in SERVED_AS_THEY_ARE:
            put(folder, name, target.read_bytes())
            return link[0]
        listing = f"# {name}\n\n````{LANGUAGES.get(name.suffix, 'text')}\n".encode()
        put(folder, Path(f"{name}.md"), listing + target.read_bytes() + b"````\n")
        return f"{link[0]}.md"

    text = LINK.sub(follow, page.read_text(encoding="utf-8"))
    text = text.replace("```output\n", "```{.text .output}\n")
    put(folder, page.relative_to(ROOT), text.encode())


def main(folder: Path) -> None:
    pages = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
    navigation = (ROOT / "mkdocs.yml").read_text().split()
    if missing := [page.name for page in pages if str(page.relative_to(ROOT)) not in navigation]:
        sys.exit(f"site: the navigation in mkdocs.yml lacks {', '.join(missing)}")
    shutil.rmtree(folder, ignore_errors=True)
    for page in pages:
        gather_page(page, folder)
    put(folder, Path("site.css"), (ROOT / "docs/tools/site.css").read_bytes())
    # Debian's MkDocs 1.4 asks for these two scripts, but does not have them under these names.
    put(folder, Path("js/theme_extra.js"), b"$('.rst-content table').addClass('docutils');\n")
    if DEBIAN_JQUERY.exists():
        put(folder, Path("js/jquery-3.6.0.min.js"), DEBIAN_JQUERY.read_bytes())


if __name__ == "__main__":
    main(Path(sys.argv[1]))
