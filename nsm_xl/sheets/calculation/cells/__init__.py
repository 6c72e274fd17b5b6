"""A calculation as a workbook whose own formulas work it out."""
