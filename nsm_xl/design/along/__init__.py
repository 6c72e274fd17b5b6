"""A member along its length. Arrays are [sign, station], with sagging first, or else [station]."""
