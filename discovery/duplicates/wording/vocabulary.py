"""How many records use each word: rare words weigh more, and an unheard-of one may be a typo."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from discovery.duplicates.wording.lexicon import word_list

_USUAL_COUNT = 20


@dataclass(frozen=True)
class Vocabulary:
    """`counts` may cover only the words that matter; any other is taken for an ordinary word."""

    counts: Mapping[str, int]
    records: int

    def count(self, token: str) -> int:
        return self.counts.get(token, _USUAL_COUNT)

    def weight(self, token: str) -> float:
        count = self.count(token)
        if token not in self.counts and token in word_list("generic"):
            count = max(count, self.records // 100)
        return math.log(2 + self.records / (1 + count))

    def expected_records(self, tokens: list[str]) -> float:
        """How many records would have all these words by chance."""
        total = max(self.records, 1)
        return total * math.prod(min(self.count(token) / total, 1) for token in set(tokens))
