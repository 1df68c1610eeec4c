"""``python -m engine`` is the ``chaingames`` command in a checkout."""

import sys

from .cli import main

sys.exit(main())
