"""Train Bough and UDPipe 1 on treebanks, and compare them. See bench/README.md, or pass --help."""

from harness.workspace import enter_environment

if __name__ == "__main__":
    enter_environment()
    from harness.languages import main

    main()
