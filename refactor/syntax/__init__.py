"""From text to a small typed tree: the preprocessor, its source map and tree-sitter."""
