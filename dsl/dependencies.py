"""Which declaration uses which; cycles; and an order in which each follows what it uses."""

from dsl import limits
from dsl import syntax as s
from dsl.book import CheckedBook, references
from dsl.diagnostics import Diagnostic, book_problem


def link(book: CheckedBook) -> list[Diagnostic]:
    first_uses = {}
    for declaration in book.declarations.values():
        first_uses[declaration] = {
            used: node for node, used in reversed(list(references(declaration.expressions())))
        }
        book.uses[declaration] = sorted(first_uses[declaration], key=lambda used: used.name)
    problems = []
    depths: dict[s.Declaration, int] = {}
    for _, root in sorted(book.declarations.items()):
        path = {} if root in depths else {root: iter(book.uses[root])}
        while path:
            current = next(reversed(path))
            used = next(path[current], None)
            if used is None:
                del path[current]
                depths[current] = 1 + max((depths.get(other, 0) for other in book.uses[current]), default=0)
                book.order.append(current)
                if depths[current] == limits.RULE_DEPTH + 1:
                    message = f"Rules use one another more than {limits.RULE_DEPTH} deep."
                    problems.append(book_problem("limit", message, current.span))
            elif used in path:
                cycle = [*list(path)[list(path).index(used) :], used]
                message = f"`{used.name}` depends on itself: {' -> '.join(step.name for step in cycle)}."
                problem = book_problem("cycle", message, first_uses[current][used].span)
                problems.append(problem._replace(rule=current.name, clause=current.cite))
            elif used not in depths:
                path[used] = iter(book.uses[used])
    return problems
