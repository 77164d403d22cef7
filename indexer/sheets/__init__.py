"""Spreadsheets as people save them, read into drafts."""
