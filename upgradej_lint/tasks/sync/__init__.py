"""`ujlint sync`: runs Maven or Gradle, and has it describe each compilation.

`Describe.java` and `describe.gradle` run inside the tool, and write one `Description` a module.
Those become the `Answer` that later runs read.
"""
