"""A calculation as a PDF."""
