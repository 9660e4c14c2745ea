"""The list of packages. Everything else about the build is in pyproject.toml.

The top-level templates/ folder is installed as muniment/templates/, so that it cannot clash with
another project's. pyproject.toml cannot both find packages and add one from another folder.
"""

from setuptools import find_namespace_packages, setup

found = find_namespace_packages(
    include=["muniment*", "crosswalks*", "archives*", "oai*", "harvester*"]
)
setup(packages=[*found, "muniment.templates"], package_dir={"muniment.templates": "templates"})
