"""The ways in: the HTTP service, the widget and the command line."""
