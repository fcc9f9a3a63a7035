- id: sphere-check
  name: sphere check
  description: Report what is wrong with Pricing2Yaml files.
  entry: sphere check
  language: python
  files: (?i)pricing.*\.ya?ml$
