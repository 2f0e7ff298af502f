"""One run: analyse what a pull request changed, and bring the bot's comments on it up to date."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from refactor.errors import RefactorError
from refactor.project.options import Options
from refactor.report.common import checkout_root
from refactor.report.markdown import count
from refactor.review import summary
from refactor.review.anchors import DiffIndex
from refactor.review.checkout import Checkout
from refactor.review.client import ATTEMPTS, Denied, Refused, ServiceError, Uncertain
from refactor.review.layout import Composer, Layout
from refactor.review.remedies import Assessment, assess
from refactor.review.service import CLOSED, POINTER, SUMMARY, Posted, Service


@dataclass(frozen=True)
class Outcome:
    status: str
    """What was done, or why nothing was."""
    assessment: Assessment | None = None
    is_unposted: bool = False
    """Whether the findings must reach the author in some other way."""
    has_failed: bool = False


@dataclass
class Bot:
    service: Service
    paths: Sequence[str]
    options: Options
    max_comments: int
    say: Callable[[str], None]

    def __post_init__(self) -> None:
        self.root = checkout_root()
        self.options = replace(self.options, confine_to=self.options.confine_to or self.root)
        self._checkout = Checkout(self.root)
        self.head = ""

    def run(self, head: str | None) -> Outcome:
        """`head` is the commit that this run was started for, if that is known."""
        checkout, revision = self._checkout, self.service.revision()
        is_current = checkout.commit and checkout.is_of(revision.head)
        self.head = head if head and not is_current else revision.head
        if not checkout.is_of(self.head):
            raise RefactorError(
                f"the checkout is at {checkout.commit:.12}, and the head to review is {self.head:.12}: "
                "the branch has moved, or something else is checked out"
            )
        if revision.head != self.head:
            return self._overtaken(revision.base)
        files, is_whole = self.service.files()
        if self.service.revision().head != self.head:  # then the files may be those of the new head
            return self._overtaken(revision.base)
        assessment = assess(
            self.paths, self.options, checkout.change(self.head, revision.base, files, is_whole)
        )
        index = DiffIndex(files, assessment.workspace, self.root)
        composer = Composer(assessment, index, self.service, self.root)
        try:
            return Outcome(self._publish(assessment, composer), assessment)
        except Denied as error:
            return Outcome(f"the token may not write ({error})", assessment, is_unposted=True)
        except ServiceError as error:
            return Outcome(str(error), assessment, is_unposted=True, has_failed=True)

    def run_offline(self, reason: str, head: str, base: str | None) -> Outcome:
        self.head = head
        change = self._checkout.change_in_history(head, base)
        if not change:
            raise RefactorError(f"{reason}, and the clone lacks the base of the change")
        return Outcome(reason, assess(self.paths, self.options, change), is_unposted=True)

    def _overtaken(self, base: str) -> Outcome:
        change = self._checkout.change_in_history(self.head, base)
        return Outcome(_MOVED, assess(self.paths, self.options, change) if change else None)

    def whole_summary(self, assessment: Assessment, limit: int) -> str:
        """For a place where there are no comments."""
        return summary.render(assessment, Layout(assessment.remedies), self.root, self.head, limit)

    def _publish(self, assessment: Assessment, composer: Composer) -> str:
        """Each attempt starts from what the service holds, so none can add a duplicate."""
        cap = self.max_comments
        for attempt in range(ATTEMPTS):
            posted = self.service.posted()
            if self.service.revision().head != self.head:
                return _MOVED
            earlier = next((item for item in posted if item.key == SUMMARY), None)
            layout = composer.lay_out([p for p in posted if p.key not in (SUMMARY, CLOSED, POINTER)], cap)
            if not (earlier or layout.stale or assessment.report.findings or assessment.report.failures):
                return "nothing to post"
            text = summary.render(assessment, layout, self.root, self.head, self.service.body_limit)
            try:
                comments = [draft.comment for draft in layout.new]
                self.service.post(comments, self.service.marker.on(SUMMARY, text), earlier)
            except Refused as error:
                if not layout.new:
                    raise
                self.say(f"{error}; putting what is not posted into the summary")
                cap = 0
            except Uncertain as error:
                if attempt + 1 < ATTEMPTS:
                    self.service.client.wait(2.0**attempt, str(error))
            else:
                return self._tidy(layout, assessment, composer)
        raise ServiceError(f"the service did not take the review in {ATTEMPTS} attempts")

    def _tidy(self, layout: Layout, assessment: Assessment, composer: Composer) -> str:
        for draft, old in layout.kept:
            if old.body != draft.comment.body:
                self.service.edit(old, draft.comment.body)
        # A finding is not mended just because its file could not be checked.
        stale = [
            old for old in layout.stale if composer.is_still_found(old) or not assessment.report.failures
        ]
        try:
            if stale:
                self.service.resolve(stale)
        except ServiceError as error:
            self.say(f"the threads are marked, but stay open: {error}")
        for old in stale:
            self.service.edit(old, self._closed(old, composer.is_still_found(old)))
        done = f"{count(len(layout.new), 'new comment')}, {len(layout.kept)} kept, {len(stale)} closed"
        return f"dry run: {done}" if self.service.client.is_dry else done

    def _closed(self, old: Posted, is_still_found: bool) -> str:
        """Without its suggestion, which must not be accepted any more."""
        verdict = "Out of date: see the summary" if is_still_found else "No longer reported"
        headline = old.body.split("\n")[2:3]
        return self.service.marker.on(CLOSED, "\n\n> ".join([f"{verdict} (`{self.head[:12]}`).", *headline]))


_MOVED = "the head has moved on, so nothing is posted: the run for the new head will review it"
