"""From a violation to edits, and from edits to a diff or to the disk."""
