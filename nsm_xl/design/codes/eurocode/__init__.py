"""EN 1992-1-1:2004, a file for each chapter. That edition has no rules for FRP, so those are the program's own."""
