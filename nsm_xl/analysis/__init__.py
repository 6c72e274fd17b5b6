"""Loads in, envelopes out. It knows nothing of concrete. Units are N and mm, and sagging is positive."""
