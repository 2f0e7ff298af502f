"""Files as bytes, their encodings and places in them. Knows nothing of C++."""
