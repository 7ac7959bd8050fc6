"""Says at run time when a limit of the theory applies to the model at hand."""
