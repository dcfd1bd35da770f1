name: ujlint
description: Check Java sources with ujlint, and write SARIF for code scanning

inputs:
  paths:
    description: The files and folders to check, one a line
    default: "."
  args:
    description: More flags for `ujlint check`, separated by white space
    default: ""
  plugins:
    description: Packages of custom rules for pip to install, one a line
    default: ""
  sarif-file:
    description: Where to write the SARIF report
    default: ujlint.sarif
  annotations:
    description: Whether to annotate the findings' lines, `true` or `false`
    default: "false"
  fail-on-findings:
    description: Whether findings fail the step, `true` or `false`. A failed run always does
    default: "true"

outputs:
  sarif-file:
    description: The SARIF report; empty if the run failed before it was written
    value: ${{ steps.check.outputs.sarif-file }}
  status:
    description: The exit status of ujlint
    value: ${{ steps.check.outputs.status }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false

    - id: install
      name: Install ujlint
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PLUGINS: ${{ inputs.plugins }}
      run: |
        packages=("$GITHUB_ACTION_PATH")
        while read -r line; do
          if [ -n "$line" ]; then packages+=("$line"); fi
        done <<<"$PLUGINS"
        venv=$(mktemp -d "$RUNNER_TEMP/ujlint.XXXXXX")
        # -I keeps the checked repository off Python's import path.
        "$PYTHON" -I -m venv --without-pip "$venv"
        bin=$venv/bin
        if [ ! -d "$bin" ]; then bin=$venv/Scripts; fi
        "$PYTHON" -I -m pip --python "$venv" install --quiet -- "${packages[@]}"
        echo "ujlint=$bin/ujlint" >>"$GITHUB_OUTPUT"

    - id: check
      name: Run ujlint
      shell: bash
      env:
        UJLINT: ${{ steps.install.outputs.ujlint }}
        PATHS: ${{ inputs.paths }}
        ARGS: ${{ inputs.args }}
        SARIF_FILE: ${{ inputs.sarif-file }}
        ANNOTATIONS: ${{ inputs.annotations }}
        FAIL_ON_FINDINGS: ${{ inputs.fail-on-findings }}
      run: |
        refuse() { echo "::error::$1"; exit 2; }
        [[ $ANNOTATIONS =~ ^(true|false)$ ]] || refuse "annotations must be true or false"
        [[ $FAIL_ON_FINDINGS =~ ^(true|false)$ ]] || refuse "fail-on-findings must be true or false"
        [[ $SARIF_FILE =~ ^[^[:cntrl:]]+\.(sarif|json)$ ]] ||
          refuse "sarif-file must be one name that ends in .sarif or .json"

        # The reports start in a new folder, so one from an earlier run is never taken for this one's.
        scratch=$(mktemp -d "$RUNNER_TEMP/ujlint.XXXXXX")
        read -r -d '' -a words <<<"$ARGS" || true
        words+=(--report "sarif:$scratch/sarif" --report "github:$scratch/github" --)
        while read -r line; do
          if [ -n "$line" ]; then words+=("$line"); fi
        done <<<"$PATHS"

        # The log quotes the checked code, which must not be read as workflow commands.
        token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
        echo "::stop-commands::$token"
        status=0
        "$UJLINT" check "${words[@]}" 2>&1 || status=$?
        echo "::$token::"

        echo "status=$status" >>"$GITHUB_OUTPUT"
        if [ -f "$scratch/sarif" ]; then
          mkdir -p -- "$(dirname -- "$SARIF_FILE")"
          mv -f -- "$scratch/sarif" "$SARIF_FILE"
          echo "sarif-file=$SARIF_FILE" >>"$GITHUB_OUTPUT"
        fi
        if [ "$ANNOTATIONS" = true ] && [ -f "$scratch/github" ]; then cat "$scratch/github"; fi
        if [ "$status" = 1 ] && [ "$FAIL_ON_FINDINGS" = false ]; then status=0; fi
        exit "$status"
