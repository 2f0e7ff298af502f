"""What the code means: lookup, types, overloads, templates, evaluation and escalation. No I/O."""
