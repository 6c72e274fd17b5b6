"""The clauses: a section and its forces in, values out. Each takes numbers, arrays of stations or symbols."""
