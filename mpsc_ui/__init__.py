"""The app, its figures and exports, and the command line. Nothing here is a public interface."""
