"""The example scenarios, for `init`."""

from pathlib import Path

from cranesim.errors import InputError, suggestion
from cranesim.files import PathLike, replacing

DEFAULT = "workshop-step"


def examples() -> dict[str, Path]:
    package = Path(__file__).parents[1]
    folder = package / "examples"  # a built wheel has them here, and a checkout beside the package
    return {
        file.stem: file
        for file in sorted(
            (folder if folder.is_dir() else package.parent / "scenarios").glob("*.toml")
        )
    }


def init(name: str | None = None, path: PathLike | None = None) -> Path:
    """Write a commented example scenario, and never over a file that is there.

    `name` is an example's name. Any other name is taken as that of the file to write.
    """
    known, wanted = examples(), name or "crane"
    example = known.get(Path(wanted).name.lower().removesuffix(".toml"))
    if path is not None and name and not example:
        raise InputError(f'"{name}" is not an example. {suggestion(name, known)}')
    example = example or known[DEFAULT]
    target = Path(path or (wanted if wanted.lower().endswith(".toml") else f"{wanted}.toml"))
    copies = {target: example} | {
        target.with_name(file.name): file for file in example.parent.glob(f"{example.stem}.csv")
    }
    for copy in copies:
        if copy.exists():
            raise InputError(
                f"{copy}: this file is there already. Choose another name, or delete it."
            )
    for copy, original in copies.items():
        with replacing(copy) as scratch:
            scratch.write_bytes(original.read_bytes())
    return target
