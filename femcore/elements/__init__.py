"""Element families. Each holds arrays for all its elements; `contract` says what a family supplies."""
