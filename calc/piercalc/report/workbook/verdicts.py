"""A verdict as formulas, and the one rule for when it may be green."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from piercalc.core.formatting import figures
from piercalc.core.maths import Num
from piercalc.core.result import Headline, Result
from piercalc.report.workbook.book import OUT_OF_DATE, Block, Row
from piercalc.report.workbook.recorder import Watch
from piercalc.report.workbook.terms import all_of, any_of, choose, first_of, joined, or_if_error, value_of
from piercalc.report.workbook.wording import BEYOND_TABLE, INPUT_ERROR, PASTED

_IN_DOUBT = Headline("", "", "good").doubted().words


@dataclass(frozen=True)
class Verdict:
    """`words` and `tone` are what the working gives. The three conditions can each take a pass away."""

    words: Num
    tone: Num
    figure: Num = None
    unit: str = ""
    limit: Num = None
    doubt: Num = False
    beyond: Num = False
    stale: Num = False
    note: Num = ""

    @classmethod
    def of(
        cls,
        outcomes: Sequence[tuple[Num, Num, str]],
        watch: Watch,
        figure: Num = None,
        *,
        limit: Num = None,
        doubt: Num = False,
        stale: Num = False,
    ) -> Verdict:
        words, tone = cls.chosen(outcomes)
        doubt, stale = any_of(doubt, watch.doubts.raised), any_of(stale, watch.assumptions.raised)
        return cls(words, tone, figure, "", limit, doubt, watch.beyond.raised, stale)

    @staticmethod
    def chosen(outcomes: Sequence[tuple[Num, Num, str]]) -> tuple[Num, Num]:
        """`outcomes` are each a condition, words and a tone. The first that holds is the verdict."""
        words = first_of(*((when, words) for when, words, _ in outcomes), otherwise="")
        return words, first_of(*((when, tone) for when, _, tone in outcomes), otherwise="")

    @classmethod
    def pasted(cls, result: Result, changed: Num, figure: Num = None, unit: str = "") -> Verdict:
        if not result.findings:
            return cls("Not evaluated", "neutral", "not evaluated", note=result.reason)
        return cls.from_headline(result.findings.headline, changed, figure, unit)

    @classmethod
    def from_headline(cls, headline: Headline, changed: Num, figure: Num = None, unit: str = "") -> Verdict:
        figure = None if figure is None else or_if_error(choose(changed, OUT_OF_DATE, figure), OUT_OF_DATE)
        return cls(headline.words, headline.tone, figure, unit, stale=changed, note=f"{headline.figures}. {PASTED}")

    @property
    def as_written(self) -> str:
        """The tone, with no input changed."""
        tone = value_of(self.tone)
        return "bad" if value_of(self.stale) else "caution" if tone == "good" and value_of(self.doubt) else str(tone)

    @property
    def against_limit(self) -> Num:
        return "" if self.limit is None else f"A year, against a limit of {figures(value_of(self.limit))}"

    def resting_on(self, watch: Watch, when: Num, consulted: Num) -> Verdict:
        """With the flags of another calculation, `when` a pass relies on it. Once `consulted`, it must be current."""
        return replace(
            self,
            doubt=any_of(self.doubt, all_of(when, watch.doubts.raised)),
            beyond=any_of(self.beyond, all_of(when, watch.beyond.raised)),
            stale=any_of(self.stale, all_of(consulted, watch.assumptions.raised)),
        )

    def row(self, title: str, block: Block, error: Num) -> Row:
        """For the summary. `block` gets the steps from the working's verdict to the one that is shown."""

        def cell(label: str, content: Num) -> Num:
            return block.add(Row("verdict step", label, content)).value.term

        def asked(question: str, condition: Num) -> Num:
            return cell(question, or_if_error(choose(condition, "Yes", "No"), "Yes")) == "Yes"

        words, tone = cell("Before the checks below", self.words), cell("Its tone", self.tone)
        broken, stale = asked("Is an input in error?", error), asked("Is anything out of date?", self.stale)
        beyond = all_of(tone == "good", asked("Is a changed input beyond a table?", self.beyond))
        doubt = all_of(tone == "good", asked("Is there a doubt?", self.doubt))
        shown = first_of(
            (broken, INPUT_ERROR), (stale, OUT_OF_DATE), (beyond, BEYOND_TABLE), (doubt, joined(words, _IN_DOUBT)),
            otherwise=words,
        )  # fmt: skip
        colour = first_of((any_of(broken, stale), "bad"), (any_of(beyond, doubt), "caution"), otherwise=tone)
        why = first_of(
            (broken, "See the Check column below, and the Profile sheet"),
            (stale, "Enter the change in piercalc. The Checks and Column sheets show why"),
            (any_of(beyond, doubt), "See what is raised on the Checks sheet, and the Check column below"),
            otherwise=self.note or self.against_limit,
        )
        return Row(
            "verdict", title, or_if_error(shown, OUT_OF_DATE), other=self.figure, other_unit=self.unit,
            note=or_if_error(why, "See the Checks sheet"), source=or_if_error(colour, "bad"),
        )  # fmt: skip
