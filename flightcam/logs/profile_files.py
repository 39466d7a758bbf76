"""This module loads the shipped profiles and the user's own, and saves a new one."""

from functools import cache
from pathlib import Path

import msgspec
from msgspec.structs import replace

from flightcam.conventions.files import is_named, load_convention, read_frame
from flightcam.errors import InputError
from flightcam.geometry import frames
from flightcam.logs.columns.roles import meaning_of_word
from flightcam.logs.profile import Profile
from flightcam.storage.atomic import write_text
from flightcam.storage.paths import asset_path, files_in, free_path, locate, plain_words, safe_name, user_path
from flightcam.storage.typed_files import FieldError, errors_located_in, load_toml


def load_profile(name_or_file: str) -> Profile:
    """Load the profile that --profile names."""
    return read_profile(locate("profile", name_or_file))


def read_profile(path: Path) -> Profile:
    """Read a profile's file, and check all of it that can be checked without a table."""
    profile = load_toml(path, Profile)
    with errors_located_in(path):
        convention = profile.convention
        where: tuple[str, ...] = ("convention",)
        try:
            if convention and not is_named(convention):
                convention = str(locate("convention", convention, beside=path.parent).resolve())
            loaded = load_convention(convention) if convention else None
            for word in profile.columns | profile.optional:
                where = ("columns" if word in profile.columns else "optional", word.lower())
                meaning_of_word(word, loaded)
        except InputError as error:
            raise FieldError(where, str(error)) from None
        world = profile.world and read_frame("world", profile.world, frames.WORLD)
        body = profile.body and read_frame("body", profile.body, frames.BODY)
    return replace(profile, name=profile.name or path.stem, convention=convention, world=world, body=body)


@cache
def shipped_profiles() -> dict[str, Profile]:
    """Return the profiles in assets/profiles by name, in the order in which they are tried."""
    return {path.stem: read_profile(path) for path in files_in(asset_path("profiles"), ".toml")}


def known_profiles() -> tuple[list[Profile], list[str]]:
    """Return the user's profiles, newest first, and then the shipped ones; and a warning for each that is broken."""
    own, warnings = [], []
    for path in files_in(user_path("profiles"), ".toml"):
        try:
            own.append((read_profile(path), path.stat().st_mtime))
        except InputError as error:
            warnings.append(f"a profile is passed over: {error}")
    own.sort(key=lambda pair: -pair[1])
    return [profile for profile, _ in own] + list(shipped_profiles().values()), warnings


def save_profile(profile: Profile, example: Path) -> Path:
    """Write a new file in the user's folder, named after the table that it was made for. Return its path."""
    import tomlkit

    path = free_path(user_path("profiles"), safe_name(plain_words(example.stem) or "table"), ".toml")
    fields = msgspec.to_builtins(replace(profile, name="", description=f"as answered for {example.name!r:.200}"))
    write_text(path, tomlkit.dumps({"version": profile.version, **fields}), replace=False)
    return path
