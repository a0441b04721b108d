"""The formats of the cells. A cell names several, such as "box number input"."""

from typing import Any

from wasteguide.files.outputs import crt_files

BLUE, YELLOW, GREY = "#DDE9F3", "#FFF6C8", "#595959"
#: The colours of the tabs: of the inputs, the results, and the calculations.
TABS = {"input": "#F2C200", "result": "#2F6DA3", "working": "#A6A6A6"}


def of_crt(name: str) -> str:
    """The name here of one of the formats of crt.xlsx."""
    return f"crt:{name.replace(' ', '')}"


STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": "#1F4E79", "valign": "vcenter"},
    "section": {"bold": True, "bg_color": "#1F4E79", "font_color": "#FFFFFF", "valign": "vcenter"},
    "head": {"bold": True, "bg_color": BLUE},
    "subhead": {"bg_color": BLUE},
    "box": {"border": 1, "border_color": "#C8C8C8", "valign": "vcenter"},
    "wrap": {"text_wrap": True},
    "top": {"valign": "top"},
    "note": {"font_color": GREY},
    "small": {"font_color": GREY, "font_size": 8, "shrink": True},
    "bold": {"bold": True},
    "centre": {"align": "center"},
    "right": {"align": "right"},
    "number": {"num_format": "[>=1000]#,##0;[=0]0;0.0###", "align": "right"},
    "mass": {"num_format": "[>=1000]#,##0;[=0]0;0.0000", "align": "right"},
    "total": {"num_format": "#,##0.0", "align": "right"},
    "percent": {"num_format": "0.0%", "align": "right"},
    "input": {"bg_color": YELLOW, "locked": False},
    "link": {"font_color": "#0B5CAD", "underline": 1},
    "alarm": {"bold": True, "font_color": "#B00020"},
    # For conditional formats.
    "error": {"font_color": "#9C0006", "bg_color": "#FFC7CE"},
    "warning": {"font_color": "#7A4100", "bg_color": "#FFE0B2"},
    "fine": {"font_color": "#1B5E20", "bg_color": "#DFF0DF"},
    "filled": {"font_color": GREY, "italic": True},
    "faint": {"font_color": "#8C8C8C"},
    "struck": {"font_color": "#A6A6A6", "font_strikeout": True},
    **{of_crt(name): style for name, style in crt_files.STYLES.items()},
}
