"""EN 1992-1-1:2004, a file for each chapter. It has no rules for FRP, so those are marked as the program's own."""
