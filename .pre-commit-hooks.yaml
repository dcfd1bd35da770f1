# Both hooks read the whole project as context, so splitting the files over several runs would
# only repeat that work.
- id: ujlint
  name: ujlint
  description: Check the staged Java files, with the whole project as context.
  entry: ujlint check
  language: python
  types: [java]
  # Maven and Gradle never compile these, and a Java file there is often a template.
  exclude: (^|/)src/(main|test|testFixtures|\w+(Main|Test))/resources/
  require_serial: true

- id: ujlint-all
  name: ujlint (whole project)
  description: Check every Java file, to catch what a change does to the files that it left alone.
  entry: ujlint check
  language: python
  pass_filenames: false
  # pre-commit leaves deleted files out of its list, and a deletion can cause findings too.
  always_run: true
  require_serial: true

- id: ujlint-compat
  name: ujlint (compatibility)
  description: Report what the commit breaks for old clients. Set `args` to compare with a release.
  # The first commit, and the first with Java in it, have no clients to break.
  entry: ujlint compat --allow-empty
  args: [HEAD]
  language: python
  pass_filenames: false
  always_run: true
  require_serial: true
