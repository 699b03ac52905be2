"""Installs the driver's modules from their texts, so that Python needs no file of ours."""

import sys

# A json.py among the students' files must not stand in for the real one.
sys.path[:] = [folder for folder in sys.path if folder]


def install(modules: str) -> None:
    import json
    import types

    for name, text in json.loads(modules):
        module = sys.modules[name] = types.ModuleType(name)
        exec(compile(text, name, "exec"), vars(module))
