"""Several nodes on loopback as one cluster, to try out failover."""

import socket
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from bulino.local_engine.distribution import installed_distribution
from bulino.local_engine.node import LOOPBACK, Node
from bulino.local_engine.readiness import wait_until_serving


class ClusterNode:
    """A member that keeps its address and its data when it is killed and started again."""

    def __init__(
        self, node: Node, distribution: Path, heap_mb: int, settings: Mapping[str, object]
    ) -> None:
        self.url = f"http://{LOOPBACK}:{settings['http.port']}"
        self._node = node
        self._distribution = distribution
        self._heap_mb = heap_mb
        self._settings = settings
        self._java: subprocess.Popen[bytes] | None = None

    def start(self, *, wait: bool = True) -> None:
        """Start it and wait until it serves, which needs a majority of the nodes to be running."""
        if not self.is_running():
            self._node.reset()
            self._java = self._node.launch(self._distribution, self._heap_mb, self._settings)
        if wait:
            self.wait_for(nodes=1)

    def wait_for(self, *, nodes: int) -> None:
        wait_until_serving(self._node, self.is_running, nodes=nodes)

    def kill(self) -> None:
        """End it with SIGKILL, as a power cut would."""
        if self._java is not None:
            self._java.kill()
            self._java.wait()

    def is_running(self) -> bool:
        return self._java is not None and self._java.poll() is None


@contextmanager
def local_cluster(
    folder: Path, nodes: int = 3, heap_mb: int = 512, *, mirror: str | None = None
) -> Iterator[list[ClusterNode]]:
    """Yield the nodes once they have formed one cluster, and kill them on leaving."""
    distribution = installed_distribution(mirror)
    names = [f"node-{number}" for number in range(1, nodes + 1)]
    ports = _free_ports(2 * nodes)
    http_ports, transport_ports = ports[:nodes], ports[nodes:]
    discovery = {
        "discovery.seed_hosts": [f"{LOOPBACK}:{port}" for port in transport_ports],
        "cluster.initial_cluster_manager_nodes": names,
    }
    members = [
        ClusterNode(
            Node(folder.resolve() / name),
            distribution,
            heap_mb,
            {**discovery, "node.name": name, "http.port": http, "transport.port": transport},
        )
        for name, http, transport in zip(names, http_ports, transport_ports, strict=True)
    ]
    with ExitStack() as stack:
        for member in members:
            stack.callback(member.kill)
            member.start(wait=False)
        for member in members:
            member.wait_for(nodes=nodes)
        yield members


def _free_ports(count: int) -> list[int]:
    with ExitStack() as stack:
        sockets = [stack.enter_context(socket.create_server((LOOPBACK, 0))) for _ in range(count)]
        return [bound.getsockname()[1] for bound in sockets]
