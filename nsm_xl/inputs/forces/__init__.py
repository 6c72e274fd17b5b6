"""Forces from another program: a plain table or an export, to checked diagrams along one member."""
