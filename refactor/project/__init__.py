"""Which files there are, and the flags that each is compiled with."""
