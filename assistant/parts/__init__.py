"""Catalogue parts in a question: their names, their data, and the search for the smallest that will do."""
