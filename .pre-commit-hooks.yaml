# The whole tree is checked, since a new `consteval` breaks callers in files that a commit leaves alone.
- id: consteval-refactor
  name: consteval-refactor
  description: Reports constant-evaluation errors.
  entry: consteval-refactor check
  language: python
  files: &cpp \.(cpp|cc|cxx|c\+\+|C|cu|cppm|ixx|ccm|cxxm|mpp|h|hpp|hh|hxx|h\+\+|H|cuh|inl|ipp|tpp|tcc|txx|inc|def)$
  pass_filenames: false
  require_serial: true

- id: consteval-refactor-fix
  name: consteval-refactor fix
  description: Mends constant-evaluation errors with the safe fixes.
  entry: consteval-refactor fix
  language: python
  files: *cpp
  pass_filenames: false
  require_serial: true
