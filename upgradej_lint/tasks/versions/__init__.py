"""`ujlint versions`: a project and its clients go in, and a `VersionSurvey` comes out."""
