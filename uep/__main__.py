"""`python -m uep` is the `uep` command."""

import sys

from uep.cli import main

sys.exit(main())
