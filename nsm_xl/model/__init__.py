"""Small frozen records of what is designed, in N, mm and MPa. NaN marks a field that was left out."""
