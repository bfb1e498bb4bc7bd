"""Time this checkout against an earlier revision, by processor time. See bench/README.md, or pass --help."""

from harness.against import main

if __name__ == "__main__":
    main()
