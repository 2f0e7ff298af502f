# Comments on the constant-evaluation errors that a merge request adds, with fixes to accept.
# It needs a masked CI/CD variable GITLAB_TOKEN: an access token with the scope `api`.

consteval-refactor:
  stage: test
  image: python:3.12
  needs: []
  interruptible: true
  # Two runs at once could post the same comment.
  resource_group: consteval-refactor-$CI_MERGE_REQUEST_IID
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_DEPTH: "0"
    # Replace OWNER with where the project is hosted, or name a wheel.
    CONSTEVAL_REFACTOR_PACKAGE: git+https://github.com/OWNER/consteval-refactor
    # Paths and options, such as: src include --std c++20
    CONSTEVAL_REFACTOR_ARGS: ""
  before_script:
    # Outside the checkout and with -I, so that no module of the merge request can stand in for pip.
    - (cd / && python -I -m pip install --quiet "$CONSTEVAL_REFACTOR_PACKAGE")
  script:
    - set -o noglob
    # The merge request could hold a link of this name.
    - rm -f gl-code-quality-report.json
    - >-
      consteval-refactor check $CONSTEVAL_REFACTOR_ARGS --confine-to . --exit-zero
      --since "${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"
      --format gitlab --output-file gl-code-quality-report.json
    - consteval-refactor review gitlab $CONSTEVAL_REFACTOR_ARGS
  artifacts:
    when: always
    reports:
      codequality: gl-code-quality-report.json
