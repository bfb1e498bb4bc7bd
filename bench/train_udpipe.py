"""Train and score UDPipe 1 on treebanks. See bench/README.md, or pass --help."""

from harness.workspace import enter_environment

if __name__ == "__main__":
    enter_environment()
    from harness.udpipe_training import main

    main()
