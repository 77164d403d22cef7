from opensearchpy import OpenSearch

from bulino.local_engine import local_cluster


def test_a_cluster_outlives_one_node_and_takes_it_back(tmp_path):
    with local_cluster(tmp_path) as nodes:
        first, second = (OpenSearch(node.url, timeout=90) for node in nodes[:2])
        first.indices.create(index="prints", body={"settings": {"number_of_replicas": 2}})
        first.cluster.health(wait_for_status="green", request_timeout=90)
        first.index(index="prints", body={"title": "Carceri"}, refresh=True)

        nodes[0].kill()
        assert not first.ping()
        assert second.count(index="prints")["count"] == 1

        nodes[0].start()
        nodes[0].wait_for(nodes=3)
        assert first.count(index="prints")["count"] == 1
    assert not any(node.is_running() for node in nodes)
