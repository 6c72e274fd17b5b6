"""One critical section in closed form, which a template's cells can hold; and the research basis."""
