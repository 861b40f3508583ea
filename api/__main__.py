"""`python -m api` is the `gearwise` command."""

from api.cli import main

main(prog_name="gearwise")
