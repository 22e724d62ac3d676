"""Text to FLINT polynomials.

`files` and `lists` cut text into single inputs. `text` reads one, through `lexer` and `grammar` or the short cut in
`expanded`, into the `tree` that SymPy and Sage objects also become. `axes` then places the variables of all inputs
together, and `arithmetic` and `formula` multiply the rational trees out within the `limits`. `functions` and `bars`
read roots, calls and absolute values, `seams` finds conditions that ran together, and `cgal` reads CGAL's format.

The layers above use `text.read_text` and the `tree` that it gives, `arithmetic` and `formula` to expand a tree,
`files` and `lists` to split input, and `limits`.
"""
