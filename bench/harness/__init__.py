"""The machinery behind bench/run.py and bench/languages.py."""
