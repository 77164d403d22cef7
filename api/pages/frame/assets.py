"""Where templates and static files are: in the library's own folder first, then in ours."""

from hashlib import blake2b
from importlib.resources import files
from pathlib import Path

from api.options import WebOptions

OWN_FOLDER = Path(str(files("templates")))


def template_folders(options: WebOptions) -> tuple[Path, ...]:
    return (options.template_folder, OWN_FOLDER) if options.template_folder else (OWN_FOLDER,)


def static_version(folders: tuple[Path, ...]) -> str:
    """Changes with any static file, so that browsers may keep them for long."""
    digest = blake2b(digest_size=5)
    for folder in folders:
        for path in sorted(folder.glob("static/**/*")):
            if path.is_file():
                digest.update(path.read_bytes())
    return digest.hexdigest()
