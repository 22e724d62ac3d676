"""Integer polynomials, and their resultants and gcds on the chosen back end."""
