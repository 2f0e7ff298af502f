name: consteval-refactor
description: Comments on the constant-evaluation errors that a pull request adds, with fixes to accept. No build.

inputs:
  args:
    description: Paths and options for `consteval-refactor review github`, split at white space.
    default: ""
  token:
    description: A token that may write to pull requests. With one that may not, annotations are made instead.
    default: ${{ github.token }}
  working-directory:
    description: Where the pull request is checked out.
    default: .
  fail-on-error:
    description: Whether the step fails when the pull request adds an error.
    default: "true"

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false

    # Outside the checkout and with -I, so that no module of the pull request can stand in for pip.
    - shell: bash
      working-directory: ${{ runner.temp }}
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -I -m venv consteval-refactor
        for bin in consteval-refactor/bin consteval-refactor/Scripts; do test -d "$bin" && break; done
        "$bin/python" -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"

    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGS: ${{ inputs.args }}
        FAIL_ON_ERROR: ${{ inputs.fail-on-error }}
        GITHUB_TOKEN: ${{ inputs.token }}
      run: |
        for bin in "$RUNNER_TEMP"/consteval-refactor/{bin,Scripts}; do test -d "$bin" && break; done
        set -o noglob
        status=0
        "$bin/consteval-refactor" review github $ARGS || status=$?
        if [ "$status" = 1 ] && [ "$FAIL_ON_ERROR" = false ]; then status=0; fi
        exit "$status"
