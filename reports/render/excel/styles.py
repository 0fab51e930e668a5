"""How each kind of cell looks."""

from typing import Any

SECTION_COLOR = "#E7ECF4"
_STYLES: dict[str, dict[str, Any]] = {
    "": {},
    "title": {"bold": True, "font_size": 14},
    "bold": {"bold": True},
    "note": {"font_color": "#595959", "font_size": 9},
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3864", "text_wrap": True, "valign": "bottom"},
    "section": {"bold": True, "bg_color": SECTION_COLOR},
    "input": {"font_color": "#0000FF", "bg_color": "#FFFBE6"},
    "total": {"bold": True, "top": 1},
}


def size_of(style: str) -> float:
    """Against that of plain text."""
    return float(_STYLES[style].get("font_size", 10)) / 10


def properties_of(style: str, places: int | None, right: bool, wrap: bool, inset: bool) -> dict[str, Any]:
    properties: dict[str, Any] = {"valign": "top"}
    if right:
        properties["align"] = "right"
    elif inset:
        properties |= {"align": "left", "indent": 1}
    if wrap:
        properties["text_wrap"] = True
    if places is not None:
        digits = f"#,##0.{'0' * places}" if places else "#,##0"
        properties["num_format"] = f"{digits}_);({digits});{digits}_)"
        properties["shrink"] = True  # a changed input may outgrow a snug column, which would show ####
    return properties | _STYLES[style]
