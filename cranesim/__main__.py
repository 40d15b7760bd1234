"""`python -m cranesim`."""

from cranesim.cli import program

if __name__ == "__main__":
    program()
