"""A real OpenSearch node that Bulino assembles, runs and shares among its commands."""

from bulino.local_engine.cluster import ClusterNode, local_cluster
from bulino.local_engine.errors import EngineStartError
from bulino.local_engine.sharing import local_engine

__all__ = ["ClusterNode", "EngineStartError", "local_cluster", "local_engine"]
