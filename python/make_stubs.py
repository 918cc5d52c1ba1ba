"""Usage: make_stubs.py KEYWORDS.pyi MODULE.py STUB.pyi

Writes a module's stub, in which each `**options` is replaced by the picture's keywords. Editors
then complete them, and type checkers catch a wrong one.
"""

from __future__ import annotations

import ast
import sys
from pathlib import Path


def spell_out_options(arguments: ast.arguments, keywords: ast.arguments) -> None:
    if arguments.kwarg is None or arguments.kwarg.arg != "options":
        return
    arguments.kwarg = None
    taken = {argument.arg for argument in arguments.args + arguments.kwonlyargs}
    for keyword, default in zip(keywords.kwonlyargs, keywords.kw_defaults):
        if keyword.arg not in taken:
            arguments.kwonlyargs.append(keyword)
            arguments.kw_defaults.append(default)


def make_stub(module: ast.Module, template: ast.Module) -> str:
    *definitions, signature = template.body
    assert isinstance(signature, ast.FunctionDef)
    for node in ast.walk(module):
        if isinstance(node, ast.FunctionDef):
            spell_out_options(node.args, signature.args)
            docstring = node.body[:1] if ast.get_docstring(node) else []
            node.body = [*docstring, ast.Expr(ast.Constant(...))]
    module.body += definitions
    return ast.unparse(module) + "\n"


if __name__ == "__main__":
    template_file, module_file, stub_file = map(Path, sys.argv[1:])
    parsed = [ast.parse(file.read_text(encoding="utf-8")) for file in (module_file, template_file)]
    stub_file.write_text(make_stub(*parsed), encoding="utf-8")
