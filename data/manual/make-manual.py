#!/usr/bin/python3
"""make-manual.py CMARK_GFM DOCS OUTPUT DEPFILE: joins the manual into one page that needs no other file."""
import base64
import html
import re
import subprocess
import sys
from pathlib import Path

FIRST = ["window", "notations", "grids", "reference-systems", "checking", "lists", "uncertainty",
         "report", "teaching", "practice", "files", "tables", "command-line", "methods"]
FOR_DEVELOPERS = ["architecture"]


def chapters(docs: Path) -> list[Path]:
    pages = [page for page in sorted(docs.glob("*.md")) if page.stem not in FOR_DEVELOPERS]
    return sorted(pages, key=lambda page: FIRST.index(page.stem) if page.stem in FIRST else len(FIRST))


def slug(title: str) -> str:
    """The anchor that the Markdown files' links use for a heading."""
    words = html.unescape(re.sub(r"<[^>]*>", "", title)).lower()
    return re.sub(r"[^\w\- ]", "", words).replace(" ", "-")


def convert(cmark: str, page: Path, names: set[str], sources: list[Path]) -> str:
    def heading(match: re.Match) -> str:
        level, title = match.groups()
        anchor = page.stem if level == "1" else f"{page.stem}--{slug(title)}"
        return f'<h{level} id="{anchor}">{title}</h{level}>'

    def link(match: re.Match) -> str:
        target, text = match.groups()
        if "://" in target:
            return match[0]
        file, _, anchor = target.partition("#")
        name = file.removesuffix(".md") or page.stem
        return f'<a href="#{name}{"--" if anchor else ""}{anchor}">{text}</a>' if name in names else text

    def image(match: re.Match) -> str:
        sources.append(page.parent / match[1])
        return f'<img src="data:image/png;base64,{base64.b64encode(sources[-1].read_bytes()).decode()}"'

    # "Unsafe" keeps the pages' own HTML, such as subscripts.
    text = subprocess.run([cmark, "--unsafe", "--extension", "table", page], check=True, capture_output=True,
                          encoding="utf-8").stdout
    text = re.sub(r"<h([1-6])>(.*?)</h\1>", heading, text)
    text = re.sub(r'<a href="([^"]*)">(.*?)</a>', link, text, flags=re.DOTALL)
    return re.sub(r'<img src="([^"]*\.png)"', image, text)


def main(cmark: str, docs: str, output: str, depfile: str) -> None:
    template = Path(__file__).with_name("page.html")
    pages = chapters(Path(docs))
    sources = [Path(docs), template, *pages]
    body = "".join(convert(cmark, page, {page.stem for page in pages}, sources) for page in pages)
    contents = "".join(f'<a class="level-{level}" href="#{anchor}">{title}</a>\n'
                       for level, anchor, title in re.findall(r'<h([12]) id="(.*?)">(.*?)</h', body))
    text = template.read_text("utf-8").replace("@CONTENTS@", contents).replace("@BODY@", body)
    Path(output).write_text(text, "utf-8")
    escaped = (str(source).replace(" ", "\\ ") for source in sources)
    Path(depfile).write_text(f"{output}: {' '.join(escaped)}\n", "utf-8")


main(*sys.argv[1:])
