"""Four of Trueup's packages have everyday names, and a user's own module of such a name hides ours."""

import sys
import warnings
from importlib.util import find_spec
from pathlib import Path

_OURS = Path(__file__).resolve().parent.parent


def _stranger(name: str) -> Path | None:
    """The file or folder that Python takes for `name`, unless that is ours."""
    if name in sys.modules:
        origin = getattr(sys.modules[name], "__file__", None)
    else:
        spec = find_spec(name)
        origin = spec.origin if spec else None
    if origin is None:
        return None
    file = Path(origin).resolve()
    found = file.parent if file.stem == "__init__" else file
    return None if found == _OURS / name else found


def _advice(name: str, found: Path) -> str:
    return (
        f"{found} hides Trueup's own package, {name}: Python finds yours first. "
        f"Rename yours, for example to my_{found.name}."
    )


def require_our_own() -> None:
    strangers = {name: found for name in ("ledger", "accounts", "reports", "importers") if (found := _stranger(name))}
    message = "\n".join(_advice(name, found) for name, found in strangers.items())
    if strangers.keys() == {"importers"}:
        # Most reports of closed months do without it, and a program that only reads them must keep working.
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    elif strangers:
        raise ImportError(message, name="trueup")
