import pytest
from gmpy2 import mpq

from rulebook.cases.calls import bind_call, words_tree


@pytest.fixture
def call(shed):
    return lambda rule, *words: bind_call(shed, shed.book.declarations[rule], words_tree(words)).value()


@pytest.mark.parametrize(
    "words",
    [
        ["class=II", "span=1.82", "load=3"],
        ["load=3", "kN/m", "span=1,820", "mm", "class=Ⅱ"],
        ["等級＝並", "スパン＝１．８２ｍ", "荷重＝３ＫＮ／ｍ"],
        ["class=II\u3000span=1.82\u3000m\u3000load=3"],
        ["class", "=", "II", "Span=", "1820㎜", "load", "=3 kN/m"],
        ["class=II", "span(mm)=1820", "load=3"],
    ],
)
def test_arguments_as_people_type_them(call, words):
    assert call("capacity", *words) == mpq("2.73")


def test_an_input_that_the_rule_uses_may_be_passed(call):
    assert (call("scaled", "span=2"), call("scaled", "span=2", "share=25")) == (2, mpq("0.5"))


def test_every_bad_argument_is_underlined(call, problems):
    found = problems(call, "capacity", "class=III", "span=1,5", "span=2", "lode=3")
    marked = [(p.code, p.place.excerpt[p.place.column - 1 :][: p.place.length]) for p in found]
    assert marked == [
        ("unknown-option", "III"),
        ("ambiguous-number", "1,5"),
        ("duplicate-key", "span"),
        ("unknown-key", "lode"),
    ]


def test_missing_and_unnamed_arguments(call, problems):
    assert [p.code for p in problems(call, "capacity", "class=I", "span=")] == ["missing-key"] * 2
    assert [p.code for p in problems(call, "capacity", "I", "span=2")] == ["usage"]
