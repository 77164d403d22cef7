"""What words mean across Italian and English. The entries are in `themes/`."""

from analyzers.glossary.lookup import Glossary, built_in, translations

__all__ = ["Glossary", "built_in", "translations"]
