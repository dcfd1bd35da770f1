"""What a Maven or Gradle build says of a project, read without running it or using the network.

Build files go in, and a `Build` comes out: source roots, Java releases and declared dependencies.
Each tool has a module, which `resolution` asks. `dependencies` finds the jars in the local caches.
"""
