"""Model files in TOML and JSON. docs/files.md specifies them."""

from collections.abc import Iterable
from pathlib import Path

from femcore.elements.contract import ElementFamily
from femcore.errors import ModelError
from femcore.files import FileName, file_name, replacing
from femcore.io.model_file import layout, limits, text
from femcore.io.model_file.fields import Fault
from femcore.io.model_file.places import line_of, spelled
from femcore.io.model_file.reading import built
from femcore.io.model_file.writing import document_of
from femcore.model.model import Model


def save(model: Model, path: FileName) -> None:
    """Write a model to a `.toml` or `.json` file, from which `load` gives exactly the same model.

    A file that was there stays as it was unless the new one is whole.
    """
    if not isinstance(model, Model):
        raise ModelError(f"cannot save a {type(model).__name__}; give a Model and then a file name, or use export")
    target = file_name(path)
    is_json = _is_json(target)
    try:
        data = layout.laid_out(document_of(model), is_json).encode()
    except UnicodeEncodeError as error:
        raise ModelError(
            f"cannot save {str(target)!r}: a name has {error.object[error.start]!a}, which is no character; rename it"
        ) from None
    if len(data) > limits.MOST_BYTES:
        raise ModelError(f"cannot save {str(target)!r}: {limits.TOO_LARGE}")
    with replacing(target) as draft:
        draft.write_bytes(data)


def load(path: FileName, *, families: Iterable[type[ElementFamily]] = ()) -> Model:
    """Read a model from a `.toml` or `.json` file. Nothing in the file is executed.

    `families` are your own element families, if the model has any. A fault in the file raises `ModelError` with
    its place.
    """
    source = file_name(path)
    is_json, content = _is_json(source), ""
    with source.open("rb") as file:
        data = file.read(limits.MOST_BYTES + 1)
    try:
        content = text.decoded(data)
        return built(text.parsed(content, is_json), families)
    except Fault as fault:
        line = fault.line or line_of(content, fault.path, is_json)
        place = [str(source), f"line {line}" if line else "", spelled(fault.path)]
        raise ModelError(f"{', '.join(filter(None, place))}: {fault}") from None


def _is_json(path: Path) -> bool:
    if path.suffix.lower() not in (".toml", ".json"):
        raise ModelError(f"{str(path)!r} is no name for a model file; give one that ends in .toml or .json")
    return path.suffix.lower() == ".json"
