"""What a Maven or Gradle build says of a project: its `SourceSet`s. Nothing here runs a build.

`answers` keeps what `ujlint sync` was told. Without that, `dependencies` reads the build files:
each tool has a folder, which `resolution` asks, and the jars come from the local caches.
"""
