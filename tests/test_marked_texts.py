"""Every text in the source is marked for translation, in a way that gettext can use.

`test_pseudo_language.py` checks what reaches the reader. This also covers the rare sentences.
"""

import ast
import re
from string import Formatter

import pytest

from tests.test_architecture import ROOT, source_files

MARKS = {"_": 1, "ngettext": 2}  # and how many texts each takes
PROSE = re.compile(
    r"[A-Za-z]{2,},? (a )?[A-Za-z]{2}|^(?!Swabwise$)[A-Z][a-z]+\.?$|^ [a-z]{2,}\b|\b[a-z]{2,} $"
)
# A comment that ends a statement's first or last line, or stands on its own to exempt a file.
NOT_FOR_READERS = "# not for readers"
# Their texts are names, patterns or lines for whoever hosts and develops.
FOR_PROGRAMS = re.compile(
    r"(re\.\w+|TypeVar|ParamSpec|cast|Input|Output|(TypeError|RuntimeError|AssertionError)"
    r"|.*\.(add_argument|add_parser|ArgumentParser)|.*(log|logger|LOG|getLogger\(.*\))\.\w+)"
)
FILES = [file for file in source_files() if not file.startswith("models/")]


def marks_in(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and (count := MARKS.get(ast.unparse(node.func))):
            yield node, node.args[:count]


def unmarked_texts(node, lines):
    """The literals under this node that read like English and are not marked."""
    if isinstance(node, ast.stmt | ast.Constant | ast.JoinedStr) and any(
        NOT_FOR_READERS in lines[number - 1] for number in (node.lineno, node.end_lineno)
    ):
        return
    if isinstance(node, ast.Constant):
        yield from [node] if isinstance(node.value, str) and PROSE.search(node.value) else []
    for child in _for_readers(node):
        yield from unmarked_texts(child, lines)


def _for_readers(node):
    match node:
        case ast.Expr(value=ast.Constant()) | ast.keyword(arg="className"):
            return []
        case ast.Call(func=ast.Name(id=name)) if name in (*MARKS, "element", "widget"):
            return [*node.args[MARKS.get(name, 1) :], *node.keywords]
        case ast.Call() if FOR_PROGRAMS.fullmatch(ast.unparse(node.func)):
            return []
        case ast.Assign(targets=[ast.Name(id="__all__")]):
            return []
    annotations = getattr(node, "annotation", None), getattr(node, "returns", None)
    quoted_types = [one for one in annotations if isinstance(one, ast.Constant)]
    return [child for child in ast.iter_child_nodes(node) if child not in quoted_types]


def faults_in(source):
    """Each fault as (line, what is wrong)."""
    tree, lines = ast.parse(source), source.splitlines()
    if not any(line.startswith(NOT_FOR_READERS) for line in lines):
        for text in unmarked_texts(tree, lines):
            yield text.lineno, f"unmarked: {text.value[:50]!r}"
    findings = {
        member.value
        for kind in ast.walk(tree)
        if isinstance(kind, ast.ClassDef) and "Finding" in map(ast.unparse, kind.bases)
        for member in kind.body
        if isinstance(member, ast.Assign)
    }
    marks = list(marks_in(tree))
    for call, texts in marks:
        if not all(isinstance(text, ast.Constant) for text in texts):
            yield call.lineno, "only a literal can be extracted"
        elif call not in findings:
            yield from ((call.lineno, fault) for fault in _slot_faults(call, texts))
    for node in ast.walk(tree) if marks else ():
        is_bound = isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and node.id == "_"
        if is_bound or (isinstance(node, ast.arg) and node.arg == "_"):
            yield node.lineno, "this hides gettext's _"


def _slot_faults(call, texts):
    parsed = [part for text in texts for part in Formatter().parse(text.value)]
    slots = {name for _, name, _, _ in parsed if name is not None}
    given = {keyword.arg for keyword in call.keywords}
    if not all(map(str.isidentifier, slots)) or any(spec or how for _, _, spec, how in parsed):
        yield "a slot is a plain name"
    elif None not in given and given != slots - ({"count"} if len(texts) == 2 else set()):
        yield f"the slots {sorted(slots)} are given {sorted(given)}"
    if any(text.value != text.value.strip() for text in texts):
        yield "a text that begins or ends with a space is half a sentence"


@pytest.mark.parametrize("file", FILES)
def test_every_text_is_marked_whole_with_its_slots(file):
    faults = sorted(faults_in((ROOT / file).read_text(encoding="utf-8")))
    assert not faults, "\n".join(f"{file}:{line}: {fault}" for line, fault in faults)


@pytest.mark.parametrize(
    "source",
    [
        'title = "Deaths"',
        'r0: Annotated[float, Number("Spread")] = 2',
        'note = f"{count} rows"',
        'note = _("Of {whom}.", whom="all who test")',
        'note = _(f"{count}")',
        'note = _("In {days}.", day=3)',
        'note = _("In {days:.1f}.", days=3)',
        'note = _("It grows") + _(" slowly")',
        'first, _ = _("Tests"), 1',
    ],
)
def test_a_fault_is_found(source):
    assert list(faults_in(source))
