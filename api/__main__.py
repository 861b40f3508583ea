"""Starts the `gearwise` command."""

import gc


def main() -> None:
    # Importing makes no garbage, and searching for it among sympy's objects would slow every start.
    gc.disable()
    from api import cli

    gc.freeze()
    gc.enable()
    cli.main(prog_name="gearwise")


if __name__ == "__main__":
    main()
