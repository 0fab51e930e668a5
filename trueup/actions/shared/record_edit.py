"""Record who edits book.toml, where that matters: under review, or on a team's server."""

from hashlib import sha256

from accounts.close.history import History
from accounts.review.kinds import TARIFF_EDIT
from accounts.review.open_review import OpenReview
from accounts.review.rules import Rules, stamp
from accounts.tariff.book_toml import Tariff
from accounts.tariff.edited_keys import changed_keys, edited_keys, months_begun
from ledger.errors import Refused
from ledger.records import Act
from ledger.storage.writer import Writer
from trueup.folder import Folder, detail_of, read_toml_text


def record_edit(folder: Folder, new: Tariff) -> None:
    """Call it before the new text takes the old one's place."""
    was = read_toml_text(folder.toml)
    try:
        old = Tariff.read(was)
    except Refused:
        old = None
    rules = Rules.of(old) if old else None
    with folder.reading() as reader:
        review = OpenReview(reader, History(reader, new).open_month, rules)
    is_watched = review.rules is not None or new.review is not None or folder.person.is_signed_on
    if not (is_watched and new.has_begun) or new.text == was:
        return
    # The record keeps the review that the edit was made under, and not the one that it asks for.
    detail = {key: value for key, value in detail_of(new).items() if key != "review"} | stamp(rules)
    detail["was"] = sha256(was.encode(errors="replace")).hexdigest()
    detail["begins"] = months_begun(old, new)
    detail["only_tightens"] = old is not None and _only_tightens(old, new)
    summary = f"Changed the tariff: {changed_keys(was, new.text)}"

    def run(writer: Writer) -> None:
        writer.append(Act(TARIFF_EDIT, History(writer, new).open_month, summary, detail=detail, file=new.file))

    folder.database.write(run)


def _only_tightens(old: Tariff, new: Tariff) -> bool:
    """A controller who turns review on must still be able to sign."""
    keys, before, after = [each.key for each in edited_keys(old.text, new.text)], Rules.of(old), Rules.of(new)
    if not keys or after is None or any(key.partition(".")[0] != "review" for key in keys):
        return False
    return before is None or Rules.strictest([before, after]) == after
