"""A proxy on loopback that strips a path prefix, as JupyterHub's does, and can be cut off."""

import socket
import threading
from contextlib import contextmanager, suppress
from socketserver import StreamRequestHandler, ThreadingTCPServer

PREFIX = "/user/ada/proxy"


class Proxy(ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 128

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.port, self.open, self.clients = port, True, []
        self.url = f"http://localhost:{self.server_address[1]}{PREFIX}"

    @contextmanager
    def cut_off(self):
        """Drop every connection, and take none for a while, as a laptop that sleeps does."""
        self.open = False
        while self.clients:
            with suppress(OSError):
                self.clients.pop().shutdown(socket.SHUT_RDWR)
        yield
        self.open = True


@contextmanager
def proxy_to(port):
    with Proxy(port) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield proxy
        proxy.shutdown()


class _Handler(StreamRequestHandler):
    def handle(self):
        head = b""
        while (line := self.rfile.readline()).strip():
            head += line
        if not self.server.open:
            return
        if f" {PREFIX}/".encode() not in head.partition(b"\n")[0]:
            self.wfile.write(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
            return
        # One request to a connection, so that each has its prefix taken off.
        head = head.replace(PREFIX.encode(), b"", 1).replace(b": keep-alive", b": close")
        self.server.clients.append(self.connection)
        with suppress(OSError), socket.create_connection(("localhost", self.server.port)) as app:
            app.sendall(head + b"\r\n")
            upward = threading.Thread(target=_copy, args=(self.rfile.read1, app), daemon=True)
            upward.start()
            _copy(app.recv, self.connection)
            upward.join()


def _copy(read, target):
    with suppress(OSError):
        while data := read(65536):
            target.sendall(data)
    with suppress(OSError):
        target.shutdown(socket.SHUT_RDWR)
