"""CPython's tokens for texts. Each line of standard input is a text in hexadecimal, and gets a line of names."""

import io
import sys
import tokenize


def names(text: str):
    try:
        # As when a file is compiled, CR and CRLF are first turned into LF.
        for token in tokenize.generate_tokens(io.StringIO(text, newline=None).readline):
            kind = tokenize.tok_name[token.type]
            if kind not in ("COMMENT", "NL", "ENDMARKER"):
                yield token.string if kind in ("NAME", "OP") else kind
    except TabError:
        yield "MIXED"
    except IndentationError:
        yield "NO_SUCH_LEVEL"
    except tokenize.TokenError:
        yield "INVALID"


for line in sys.stdin.read().splitlines():
    print(*names(bytes.fromhex(line).decode()))
