"""What the draft's picture says of each record. Importing this loads libvips and OpenCV."""

from catalog.record import Record
from discovery.duplicates.wording.rules import NOT_IN_RECORD, Finding
from discovery.pictures.search import compare_pictures, find_by_picture, fronts, same_image
from indexer.engine.store import Store
from pictures.decoding import Pixels
from pictures.signatures import signature_of_photograph

# With fewer, a photograph that matches nothing may just be too dark or blurred.
_FEWEST_FEATURES = 100


class Sighting:
    """Of a photograph, or of the pictures of a record of the catalogue."""

    def __init__(self, store: Store, seen: Pixels | Record) -> None:
        self._store = store
        self._asked = asked = seen if isinstance(seen, Record) else signature_of_photograph(seen)
        if isinstance(asked, Record):
            found, self._is_clear = same_image(store, asked), bool(fronts(asked))
        else:
            found = find_by_picture(store, asked)
            self._is_clear = len(asked.words) >= _FEWEST_FEATURES
        self._found = {each.record.id: each for each in found}
        self.records = [each.record for each in found]

    def finding(self, record: Record) -> Finding:
        found = self._found.get(record.id)
        if not found and not fronts(record):
            return NOT_IN_RECORD
        if found := found or compare_pictures(self._store, self._asked, record):
            return Finding("mirrored_image" if found.match.mirrored else "same_image")
        return Finding("other_image" if self._is_clear else "picture_unclear")
