"""Speed, size and memory, measured on real processes over real HTTP. Linux only."""
