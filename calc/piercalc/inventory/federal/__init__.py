"""The National Bridge Inventory. In the Coding Guide's words, a row is a record and a column is an item."""
