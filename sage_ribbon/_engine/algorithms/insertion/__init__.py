"""The Schensted correspondence for ribbon tableaux."""
