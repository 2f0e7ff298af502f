"""One output format a file. Each has `render(report, workspace) -> str`."""
