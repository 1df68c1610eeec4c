"""A stand-in for a browser, which releases a slider by Streamlit's protocol, and fetches frames."""

import asyncio
import json
import re
import time
from contextlib import asynccontextmanager
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect


class Client:
    def __init__(self, socket, game):
        self._socket, self._game = socket, game
        self._query, self._components, self._cached, self._moves = "", {}, set(), 0
        self.charts = 0  # how many it has been sent

    async def open_page(self):
        await self._run({})

    async def move(self, key, value):
        """Seconds until the whole page has come back."""
        self._moves += 1
        start = time.perf_counter()
        await self._run({key: {"move": {"id": str(self._moves), "value": value, "gesture": self._moves}}})
        return time.perf_counter() - start

    async def _run(self, states):
        message = BackMsg()
        request = message.rerun_script
        request.page_name, request.query_string = self._game, self._query
        request.cached_message_hashes.extend(self._cached)
        for key, state in states.items():
            request.widget_states.widgets.add(id=self._components[key], json_value=json.dumps(state))
        await self._socket.send(message.SerializeToString())
        cached = set()
        while not _is_last(reply := ForwardMsg.FromString(await self._socket.recv())):
            element = reply.delta.new_element
            assert not element.HasField("exception"), "the page raised an exception"
            if reply.HasField("page_info_changed"):
                self._query = reply.page_info_changed.query_string
            if element.HasField("bidi_component"):
                self._components[element.bidi_component.id.split("-", 2)[2]] = element.bidi_component.id
                self.charts += element.bidi_component.component_name == "chart"
            if reply.ref_hash or reply.metadata.cacheable:
                cached.add(reply.ref_hash or reply.hash)
        self._cached = cached


def _is_last(reply):
    return reply.HasField("script_finished") and reply.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN


@asynccontextmanager
async def client_of(server, game):
    address = f"{server.url.replace('http', 'ws')}/_stcore/stream"
    async with connect(
        address, subprotocols=["streamlit"], max_size=None, proxy=None, open_timeout=60
    ) as socket:
        client = Client(socket, game)
        await client.open_page()
        yield client


async def fetch_frames(server, address, key, batches):
    """Each batch of stops in turn, over one connection. Yields how many frames have come."""
    place = urlsplit(server.url)
    reader, writer = await asyncio.open_connection(place.hostname, place.port)
    try:
        for stops in batches:
            path = f"{address}&key={key}&stops={','.join(map(str, stops))}&ahead=1"
            writer.write(
                f"GET {path} HTTP/1.1\r\nHost: {place.netloc}\r\nAccept-Encoding: gzip\r\n\r\n".encode()
            )
            head = await reader.readuntil(b"\r\n\r\n")
            body = await reader.readexactly(int(re.search(rb"content-length: (\d+)", head)[1]))
            assert head.startswith(b"HTTP/1.1 200"), body
            yield len(stops)
    finally:
        writer.close()
