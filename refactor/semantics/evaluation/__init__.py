"""The constant evaluator: an interpreter of bound trees that keeps to [expr.const]."""
