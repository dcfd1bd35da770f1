"""An editor's side of `ujlint server`, on pygls's protocol client."""

import asyncio
from collections import defaultdict
from contextlib import asynccontextmanager

from lsprotocol import types
from pygls.lsp.client import LanguageClient

from support.projects import UJLINT

PATIENCE = 60


class Editor:
    def __init__(self, root):
        self.root, self.client = root, LanguageClient("tests", "1")
        self.published, self.messages = defaultdict(asyncio.Queue), asyncio.Queue()
        self.texts, self.versions = {}, defaultdict(int)

        @self.client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def published(params):
            self.published[params.uri].put_nowait(params)

        @self.client.feature(types.WINDOW_SHOW_MESSAGE)
        def shown(params):
            self.messages.put_nowait(params.message)

    def uri(self, name):
        return (self.root / name).as_uri()

    def type(self, name, text=None):
        """Opens the file, or changes its buffer. With no text, it has that on the disk."""
        text = (self.root / name).read_bytes().decode() if text is None else text
        uri, self.versions[name] = self.uri(name), self.versions[name] + 1
        if name in self.texts:
            document = types.VersionedTextDocumentIdentifier(self.versions[name], uri)
            change = types.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(
                types.DidChangeTextDocumentParams(document, [change])
            )
        else:
            item = types.TextDocumentItem(uri, "java", self.versions[name], text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.texts[name] = text

    def close(self, name):
        del self.texts[name]
        document = types.TextDocumentIdentifier(self.uri(name))
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(document))

    async def next(self, name):
        """The diagnostics that are published next for the buffer as it is now."""
        while True:
            params = await asyncio.wait_for(self.published[self.uri(name)].get(), PATIENCE)
            if params.version in (None, self.versions[name]):
                return list(params.diagnostics)

    async def found(self, name, text=None):
        self.type(name, text)
        return await self.next(name)

    async def message(self):
        return await asyncio.wait_for(self.messages.get(), PATIENCE)

    async def actions(self, name, range_):
        document, context = (
            types.TextDocumentIdentifier(self.uri(name)),
            types.CodeActionContext([]),
        )
        asked = self.client.text_document_code_action_async(
            types.CodeActionParams(document, range_, context)
        )
        return await asyncio.wait_for(asked, PATIENCE)

    def hover(self, name, word):
        """At the last place that spells it, in a buffer that is ASCII."""
        before = self.texts[name].rpartition(word)[0]
        position = types.Position(before.count("\n"), len(before.rpartition("\n")[2]))
        params = types.HoverParams(types.TextDocumentIdentifier(self.uri(name)), position)
        return asyncio.wrap_future(self.client.text_document_hover(params))

    def applied(self, name, action):
        """The buffer after a code action, where it is ASCII."""
        lines = self.texts[name].splitlines(keepends=True)

        def offset(position):
            return sum(map(len, lines[: position.line])) + position.character

        text, edits = self.texts[name], action.edit.changes[self.uri(name)]
        for each in sorted(edits, key=lambda edit: -offset(edit.range.start)):
            text = text[: offset(each.range.start)] + each.new_text + text[offset(each.range.end) :]
        return text


@asynccontextmanager
async def editing(root, *flags, encodings=None, command=UJLINT, **options):
    editor = Editor(root)
    client = editor.client
    await client.start_io(*command, "server", *map(str, flags), cwd=root, **options)
    try:
        general = types.GeneralClientCapabilities(position_encodings=encodings)
        params = types.InitializeParams(
            types.ClientCapabilities(general=general), root_uri=root.as_uri()
        )
        await asyncio.wait_for(client.initialize_async(params), PATIENCE)
        client.initialized(types.InitializedParams())
        yield editor
    finally:
        await asyncio.wait_for(client.shutdown_async(None), PATIENCE)
        client.exit(None)
        await client.stop()
