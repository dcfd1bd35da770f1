"""Tells tests from main code by their folders, where no build says which they are."""

import re
from typing import Final

OTHER_LANGUAGES: Final = (".kt", ".scala", ".groovy")
JVM_SOURCES: Final = (".java", *OTHER_LANGUAGES)

# Maven's and Gradle's source sets for tests and benchmarks, and Ant's `test` folder.
_TEST_SET: Final = r"(?:^|/)src/(?:tests?(?:[A-Z_-][^/]*)?|[^/]*(?:Test|[_-]test)s?|it|jmh)"


TEST_FILE: Final = re.compile(_TEST_SET + r"/(?:java|resources)/")


_TEST_ROOT: Final = re.compile(_TEST_SET + r"(?:/|$)|^(?:java)?tests?(?:/|$)")


def is_test(name: str, package: str) -> bool:
    """By its source root, so that a package named `test` is still API."""
    folder = name.rpartition("/")[0]
    packages = package.replace(".", "/")
    return not packages.endswith(folder) and bool(_TEST_ROOT.search(folder.removesuffix(packages)))
