"""Checks the `property` lines of a book. docs/testing.md says what each result means.

`proof` tries to decide a claim for whole ranges at once, and `search` samples it otherwise. Neither
reports a failure itself: `violations` confirms every one with ordinary numbers.
"""
