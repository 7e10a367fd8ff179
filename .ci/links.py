"""Fails if a relative link in a directory's Markdown files leads to nothing, or if there is none.

Usage: links.py DIRECTORY
"""

import re
import sys
from pathlib import Path

if len(sys.argv) != 2:
    sys.exit(__doc__)
directory = Path(sys.argv[1])
if not directory.is_dir():
    sys.exit(f"{directory} is not a directory")
links = [
    (page, target)
    for page in sorted(directory.rglob("*.md"))
    for target in re.findall(r"\]\(([\w./-]+)[#)]", page.read_text("utf-8"))
]
if not links:
    sys.exit(f"{directory} has no relative link to check")
broken = [
    f"{page}: the link to {target} leads to nothing"
    for page, target in links
    if not (page.parent / target).exists()
]
sys.exit("\n".join(broken) or 0)
