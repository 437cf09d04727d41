"""MPSC Lab. Start it with `streamlit run app.py`."""

from mpsc_ui.shell.navigation import frame

frame().run()
