"""The search for the cheapest runs of NSM with which a member passes. It varies the runs and keeps the envelopes."""
