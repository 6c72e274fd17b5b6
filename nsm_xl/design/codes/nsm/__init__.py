"""What NSM must meet under either code: its design values, its bond, its ends and its grooves."""
