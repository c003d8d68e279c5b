"""Pictures of ribbons: one geometry, and text, SVG, TikZ and Sage graphics on top of it."""
