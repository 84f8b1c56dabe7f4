"""CPython's verdict on files, for the tests of the example `python`.

Each line of standard input holds a path, and maybe a tab and the path of that file as the example has printed it.
Each line of the output is `valid`, `invalid` and CPython's message, or `differs` if the two have different trees.
"""

import ast
import multiprocessing
import sys
import warnings


def parse(path: str) -> ast.Module:
    with open(path, "rb") as file:
        return ast.parse(file.read())


def judge(line: str) -> str:
    original, *printed = line.rstrip("\n").split("\t")
    try:
        tree = parse(original)
    except (SyntaxError, ValueError) as error:
        return f"invalid {str(error)!a}"
    try:
        is_same = all(ast.dump(parse(path)) == ast.dump(tree) for path in printed)
    except SyntaxError as error:
        return f"differs {str(error)!a}"
    return "valid" if is_same else "differs"


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(20_000)
    with multiprocessing.Pool() as pool:
        print("\n".join(pool.map(judge, sys.stdin.readlines(), chunksize=16)))
