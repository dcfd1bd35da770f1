"""All that a migration reads, as keys for the cache. It imports none of the rewriting."""

from pathlib import Path

from upgradej_lint.readers.classfile.stores import MAX_JAR_BYTES
from upgradej_lint.running.checking.kept import project_key
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.tasks.migrate.replacements.source_jars import source_jar
from upgradej_lint.workspace.disk import stamps
from upgradej_lint.workspace.disk.store import Store, key_of
from upgradej_lint.workspace.files.others import OtherFiles
from upgradej_lint.workspace.files.source_kinds import OTHER_LANGUAGES


def java_key(sources: Sources) -> bytes:
    """Any file may hold a delegate's body or an overrider, so every one counts."""
    settings = sources.settings
    jars = [*settings.classpath, *(Path(p) for each in sources.jars for p in each.linked)]
    written = [str(each) for each in map(source_jar, jars) if each]
    digests = stamps.digests(written, Store(settings.cache), "source jars", MAX_JAR_BYTES)
    return key_of(project_key(sources), digests)


def other_languages_key(others: OtherFiles, store: Store) -> bytes:
    """They are read only for overriders."""
    paths = [each for each in others.paths if each.endswith(OTHER_LANGUAGES)]
    return key_of(paths, others.origin.digests(paths, store))
