"""`python -m cranesim`."""

from cranesim.cli import main

if __name__ == "__main__":
    main()
