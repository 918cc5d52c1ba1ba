#!/usr/bin/env python3
"""Checks that every link in the documentation leads to a file or a heading."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def prose_of(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors_of(page):
    """GitHub makes an anchor from each heading by dropping its punctuation."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_of(page):
    """Yields the file and the anchor of each link that stays inside the repository."""
    for link in re.findall(r'(?:\]\(|src=")([^)"]+)', prose_of(page)):
        path, _, anchor = link.partition("#")
        if "://" not in path:
            yield (page.parent / path).resolve() if path else page, anchor


def problems():
    readme = ROOT / "README.md"
    pages = [ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
    for page in [readme, *pages]:
        for target, anchor in links_of(page):
            if not target.exists():
                yield f"{page.name}: there is no file {target}"
            elif anchor and anchor not in anchors_of(target):
                yield f"{page.name}: {target.name} has no heading #{anchor}"
    listed = {target for target, _ in links_of(readme)}
    yield from (f"README.md does not link to {page.name}" for page in pages if page not in listed)


sys.exit("\n".join(problems()) or None)
