"""ACI 440.2R-17, with ACI 318-19."""
