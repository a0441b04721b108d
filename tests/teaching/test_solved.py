from wasteguide import teaching as tg


def test_a_solved_problem_folds_its_answer_and_is_not_an_exercise():
    options = {"a < b": "No.", "a > b": "Yes."}
    question = tg.MultipleChoice("Order", "Which?", options=options, answer="a > b", solution="So.")
    shown, folded = tg.solved(question).content.split("<details>")
    assert "Solved problem: Order" in shown and "<li>a &lt; b</li>" in shown
    assert "<strong>a &gt; b</strong>" in folded and "So." in folded and "wg-mount" not in shown
    number = tg.Question("Sum", "1 + 1?", answer=2, unit="Gg", solution="**2 Gg**.")
    assert "<ul>" not in tg.solved(number).content and "2 Gg" in tg.solved(number).content
