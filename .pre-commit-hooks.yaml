- id: dragoman
  name: dragoman check
  description: Finds what is hard to read or to translate in a manual.
  entry: dragoman check
  language: python
  files: '(?i)\.(md|markdown|mdx|rst|adoc|asciidoc|dita|dbk|docbook)$'
  require_serial: true
