"""What the rewrites share. Nothing here is a rule."""
