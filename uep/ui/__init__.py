"""The page frame, shared inputs and figures. Nothing else in uep imports Streamlit."""
