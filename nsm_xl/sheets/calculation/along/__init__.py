"""The calculation sheet of a member that is checked along its length."""
