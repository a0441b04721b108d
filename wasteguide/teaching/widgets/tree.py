"""A decision tree that the reader answers, question by question. All its text is plain."""

from typing import Any

from wasteguide.methods.trees import Decision, Outcome, Question, Tree
from wasteguide.teaching.widgets.display import StandaloneView


def _node(node: Question | Outcome) -> dict[str, Any]:
    if isinstance(node, Outcome):
        return {"outcome": node.name, "reason": node.reason}
    answers = [
        {"label": label, "note": answer.note, "then": _node(answer.then)}
        for label, answer in node.answers.items()
    ]
    return {"text": node.text, "hint": node.hint, "answers": answers}


def _branch(branch: Decision) -> dict[str, Any]:
    steps = [[step.question.text, step.answer] for step in branch.path]
    return {"steps": steps, "outcome": branch.outcome.name, "reason": branch.reason}


class DecisionTree(StandaloneView):
    """Shows a :class:`~wasteguide.methods.trees.Tree`: the path so far, the outcome and why."""

    def __init__(self, tree: Tree) -> None:
        branches = tree.branches()
        spec = {
            "view": "tree",
            "title": tree.title,
            "source": tree.source,
            "start": _node(tree.start),
            "branches": [_branch(branch) for branch in branches],
        }
        lines = [
            " ".join(f"{s.question.text} {s.answer}." for s in b.path) + f" → {b.outcome.name}"
            for b in branches
        ]
        super().__init__(spec, "\n".join([f"Decision tree: {tree.title}", *lines]))
