"""Installs the driver's modules from their texts, so that Python needs no file of ours."""

import sys

# A json.py among the students' files must not stand in for the real one.
sys.path[:] = [folder for folder in sys.path if folder]


def install(modules: str) -> None:
    import builtins
    import json
    import types

    # With a copy of its own, the driver keeps working if a user's code replaces a built-in such as min.
    own_builtins = dict(vars(builtins))
    for name, text in json.loads(modules):
        module = sys.modules[name] = types.ModuleType(name)
        vars(module)["__builtins__"] = own_builtins
        exec(compile(text, name, "exec"), vars(module))
