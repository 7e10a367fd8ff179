"""Fails if a relative link in a directory's Markdown files leads to nothing.

Usage: links.py DIRECTORY
"""

import re
import sys
from pathlib import Path

broken = [
    f"{page}: the link to {target} leads to nothing"
    for page in sorted(Path(sys.argv[1]).rglob("*.md"))
    for target in re.findall(r"\]\(([\w./-]+)[#)]", page.read_text("utf-8"))
    if not (page.parent / target).exists()
]
sys.exit("\n".join(broken) or 0)
