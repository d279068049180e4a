__version__ = "0"  # The build puts in the project's, from CMakeLists.txt.
