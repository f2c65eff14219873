"""Mutation tests of the checker. `docs/testing.md` has the method."""
