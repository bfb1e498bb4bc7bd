"""The machinery behind bench/run.py and bench/train_udpipe.py."""
