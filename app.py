"""MPSC Lab. Start it with `streamlit run app.py`."""

from mpsc_ui.shell.navigation import run_app

run_app()
