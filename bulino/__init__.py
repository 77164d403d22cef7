"""The program: command line, settings, the local engine and the sample catalogue."""
