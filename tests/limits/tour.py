"""Everything that a user can ask of one view: each command, and each request of an editor."""

import contextlib
from collections.abc import Iterator

from tests.limits.markup import CURSOR, uuid
from tests.support.lsp_client import Client, Json, RpcError, position_at

VIEW = "view.mvdxml"
MODEL = "model.ifc"
REQUEST_FAILED = -32803

# Those that rewrite the view come last.
COMMANDS = [
    ["lint", VIEW],
    ["lint", VIEW, "--format", "sarif"],
    ["check", VIEW, MODEL],
    ["check", VIEW, MODEL, "--all", "--format", "html"],
    ["diagram", VIEW, "--template", uuid(0), "--model", MODEL],
    ["docs", VIEW, "-o", "site"],
    ["format", VIEW, "--check"],
    ["lint", VIEW, "--fix"],
]
OF_A_DOCUMENT = "documentSymbol codeLens foldingRange documentLink semanticTokens/full formatting"
OF_A_RANGE = "inlayHint semanticTokens/range codeAction rangeFormatting"
OF_A_POSITION = (
    "hover completion definition references documentHighlight prepareCallHierarchy "
    "linkedEditingRange selectionRange prepareRename rename codeAction"
)


def cursors(marked: str) -> list[int]:
    """Indexes into the unmarked text: the marks, the first template's uuid and a use of it."""
    text = marked.replace(CURSOR, "")
    found, at = [], 0
    for piece in marked.split(CURSOR)[:-1]:
        at += len(piece)
        found.append(at)
    return [*found, text.find(uuid(0)) + 1, text.rfind(uuid(0)) + 1]


def ask(client: Client, method: str, params: Json) -> Json:
    """A refusal is an answer too."""
    try:
        return client.request(method, params)
    except RpcError as error:
        if error.code != REQUEST_FAILED:
            raise
        return None
    finally:
        client.received.clear()


def ask_at(client: Client, common: Json, position: Json) -> Iterator[str]:
    here = {**common, "position": position, "positions": [position], "newName": "Other"}
    here["range"] = {"start": position, "end": position}
    for method in OF_A_POSITION.split():
        answer = ask(client, f"textDocument/{method}", here)
        yield method
        if method == "prepareCallHierarchy" and answer:
            for calls in ("incomingCalls", "outgoingCalls"):
                ask(client, f"callHierarchy/{calls}", {"item": answer[0]})
                yield calls
    with contextlib.suppress(RpcError):
        client.request("mvdls/diagram", here)
    yield "diagram"
    client.change(common["textDocument"]["uri"], {"range": here["range"], "text": "<"})
    after = {**position, "character": position["character"] + 1}
    span = {"start": position, "end": after}
    client.change(common["textDocument"]["uri"], {"range": span, "text": ""})
    client.settle()
    yield "didChange"


def ask_everything(client: Client, uri: str, marked: str) -> Iterator[str]:
    """Yields the name of each step once it is done."""
    text = client.texts[uri]
    client.settle()
    yield "didOpen"
    common = {
        "textDocument": {"uri": uri},
        "range": {"start": position_at(text, 0), "end": position_at(text, len(text))},
        "options": {"tabSize": 2, "insertSpaces": True},
        "context": {"diagnostics": [], "includeDeclaration": True},
    }
    for method in f"{OF_A_DOCUMENT} {OF_A_RANGE}".split():
        ask(client, f"textDocument/{method}", common)
        yield method
    for method in ("workspace/symbol", "mvdls/documentStatus", "mvdls/failures"):
        ask(client, method, {**common, "query": "t", "uri": uri})
        yield method
    for index in cursors(marked):
        yield from ask_at(client, common, position_at(text, index))
