"""What every page of the app shares: navigation, the workspace, long work and messages."""
