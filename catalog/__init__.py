"""The record: its model, code tables, dates, sizes, ISBD and source formats."""
