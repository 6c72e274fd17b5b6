"""The columns of a template's sheet, and the looks that its parts share."""

from __future__ import annotations

from ...parts import styles

WIDTHS = (182, 52, 52, 190, 52, 62, 186, 66, 46, 178)
"""Two blocks of inputs (label, value, unit), the checks (title, utilisation, result), and the charts. On Letter or A4,
in landscape, they print at 8 pt or more."""

CHECK, SHARE, RESULT, CHART = 6, 7, 8, 9
TOP = 4
"""The rows of the verdict and the title block."""

ROW = 11.25
FIRST_SCREEN = 24
"""The rows under the title block that a window of 768 pixels shows, with all its bars."""

CHART_WIDTH = 157
"""It leaves some of its column free, since Calc makes columns a little narrower than Excel does."""

GREY = styles.LINE | {"font_color": styles.GREY}
CELL = styles.LINE | styles.WRAPPED
NUMBER = styles.LINE | styles.RIGHT | styles.decimals(3)
IDLE = {"font_color": "#A6A6A6", "bg_color": "#F2F2F2"}
DIGITS = (
    ("AND(ISNUMBER(@),OR(ABS(N(@))>=10^6,AND(N(@)<>0,ABS(N(@))<0.0001)))", {"num_format": "0.000E+00"}),
    ("ABS(N(@))>=10000", styles.decimals(0)),
    ("ABS(N(@))>=100", styles.decimals(1)),
    ("ABS(N(@))>=10", styles.decimals(2)),
    ("AND(N(@)<>0,ABS(N(@))<0.1)", styles.decimals(6)),
)
VERDICTS = (('@="PASS"', styles.GOOD), ('@="FAIL"', styles.BAD), ('@="INCOMPLETE"', styles.WARNING))
