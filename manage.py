#!/usr/bin/env python
"""The same as the `muniment` command."""

from muniment.cli import main

if __name__ == "__main__":
    main()
