"""What every record must pass before it is stored: its author's role."""

from dataclasses import replace

from ledger.people import PREPARER, REVIEWER, Person
from ledger.records import Act
from ledger.storage.reader import Reader


def admitted(reader: Reader, act: Act, person: Person) -> Act:
    """The act, with who did it, in what role and how they were identified."""
    roles = (PREPARER, REVIEWER) if act.kind == "close" else (PREPARER,)
    role = person.acting_as(*roles, to="do that")
    return replace(act, who=person.name, detail=act.detail | {"by": person.to_store(role)})
