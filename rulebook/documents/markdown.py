"""Writes a document as Markdown with LaTeX formulas. Its drawings go into a folder beside it."""

import re
from urllib.parse import quote

from rulebook.documents import model as m
from rulebook.formulas.notations import Latex
from rulebook.formulas.printing import FormulaPrinter

_MARKUP = re.compile(r"[\\`*_\[\]<>|$#&~]|^[-+=](?!\d)|(?<=^\d)[.)](?!\d)")


def write_markdown(document: m.Document, figure_folder: str) -> tuple[bytes, dict[str, bytes]]:
    """The text, and each drawing by its file name."""
    writer = _Writer(document, figure_folder)
    blocks = [*map(writer.block, document.blocks), "---", _text(document.footer)]
    return ("\n\n".join(filter(None, blocks)) + "\n").encode(), writer.figures


def _text(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text).replace("\n", "<br>")


class _Writer:
    def __init__(self, document: m.Document, figure_folder: str) -> None:
        self.document, self.figure_folder = document, figure_folder
        self.printer = FormulaPrinter(Latex())
        self.figures: dict[str, bytes] = {}

    def rich(self, content: m.Rich) -> str:
        return "".join(map(self.inline, content))

    def inline(self, part: m.Inline) -> str:
        match part:
            case m.Math():
                return f"${self.printer.inline(part.formula)}$"
            case m.Link():
                return f"[{_text(part.text)}](#{quote(part.anchor)})"
            case m.Styled(style="code"):
                return "`" + part.text.replace("`", "'").replace("|", "\\|") + "`"
            case m.Styled(style="strong"):
                return f"**{_text(part.text)}**"
        return _text(m.plain_text([part]))

    def block(self, block: m.Block) -> str:
        match block:
            case m.Title():
                return "\n\n".join([f"# {_text(block.title)}", *map(_text, block.lines)])
            case m.Heading():
                anchor = f'<a id="{block.anchor}"></a>\n\n' if block.anchor else ""
                return f"{anchor}{'#' * (block.level + 1)} {self.rich(block.content)}"
            case m.Paragraph():
                return self.rich(block.content)
            case m.Bullets():
                return "\n".join(f"- {self.rich(item)}" for item in block.items)
            case m.Equation():
                first, *others = (line for line, _ in self.printer.lines(block.formula))
                if others:
                    first = (
                        "\\begin{aligned}\n& "
                        + " \\\\\n& \\quad {} ".join([first, *others])
                        + "\n\\end{aligned}"
                    )
                return f"$$\n{first}\n$$\n\n{self.rich(block.remark)}".rstrip()
            case m.Facts():
                return "\n".join(f"- {self.rich(label)}: {self.rich(value)}" for label, value in block.rows)
            case m.Table():
                first, *rows = (
                    "| "
                    + " | ".join(self.rich(cell.content) for cell in row for _ in range(cell.span))
                    + " |"
                    for row in block.header + block.rows
                )
                return "\n".join([first, "|" + "---|" * sum(cell.span for cell in block.header[0]), *rows])
            case m.Drawing():
                name = f"{block.name}.svg"
                while name.lower() in map(str.lower, self.figures):  # Windows ignores case
                    name = f"x{name}"
                self.figures[name] = (block.svg + "\n").encode()
                caption, file = _text(block.caption), quote(f"{self.figure_folder}/{name}")
                return f"![{caption}]({file})\n\n{caption}"
            case m.Contents():
                return self.block(
                    m.Bullets([[m.Link(m.plain_text(h.content), h.anchor)] for h in self.document.chapters])
                )
        return ""
