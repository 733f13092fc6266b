"""Pure functions from values to Plotly figures, each with its data and its sentence."""
