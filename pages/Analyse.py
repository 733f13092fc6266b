"""Analyse a matrix: bring a generator of your own."""

import streamlit as st

from uep.ui.frame import page
from uep.ui.views import exports, matrix

with page(
    "Analyse a matrix",
    "Bring your own generator matrix, as bit strings, a table, or what NumPy, MATLAB, Sage, GAP, "
    "Magma or LaTeX print. uep finds the protection that it really gives each bit.",
) as visit:
    matrix.matrix_input(visit)
    analysis = matrix.findings_to_show(visit).analysis
    matrix.facts(analysis)
    left, right = st.columns(2, gap="large")
    with left:
        matrix.weights(analysis)
    with right:
        matrix.best_encoding(visit, analysis)
    exports.csv_button(analysis.code, "matrix")
    exports.other_tools(analysis.code, "matrix")
