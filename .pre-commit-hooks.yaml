# --force-exclude makes each hook take the files that a walk would: Markdown only with `markdown: true`.
- id: duper-check
  name: duper check
  description: Reports the mistakes in Duper files.
  entry: duper check --force-exclude
  language: node
  files: (?i)\.(duperl?|md|markdown|mdx|qmd)$
  require_serial: true
- id: duper-fmt
  name: duper fmt
  description: Formats Duper files.
  entry: duper fmt --force-exclude
  language: node
  files: (?i)\.(duperl?|md|markdown|mdx|qmd)$
  require_serial: true
