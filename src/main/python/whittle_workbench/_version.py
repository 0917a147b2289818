"""The release, which is also that of the workbench."""
__version__ = "1.2.0"
