name: ujlint
description: Check Java sources with ujlint, and write SARIF for code scanning

inputs:
  paths:
    description: The files and folders to check, one a line
    default: "."
  args:
    description: More flags for `ujlint check`, separated by white space
    default: ""
  since:
    description: A git ref. Only the findings that the change since then brought in are reported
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
  summary:
    description: Whether to list the findings in the job's summary, `true` or `false`
    default: "true"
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
        # The job's later steps keep their own Python.
        update-environment: false

    - id: install
      name: Install ujlint
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PLUGINS: ${{ inputs.plugins }}
      run: |
        # In a container or on a self-hosted runner, this Python does not lie where it was built
        # for, and cannot find its own libpython.
        libraries=$(dirname "$(dirname "$PYTHON")")/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
        export LD_LIBRARY_PATH=$libraries
        echo "libraries=$libraries" >>"$GITHUB_OUTPUT"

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
        LIBRARIES: ${{ steps.install.outputs.libraries }}
        PATHS: ${{ inputs.paths }}
        ARGS: ${{ inputs.args }}
        SINCE: ${{ inputs.since }}
        SARIF_FILE: ${{ inputs.sarif-file }}
        ANNOTATIONS: ${{ inputs.annotations }}
        SUMMARY: ${{ inputs.summary }}
        FAIL_ON_FINDINGS: ${{ inputs.fail-on-findings }}
      run: |
        refuse() { echo "::error::$1"; exit 2; }
        [[ $ANNOTATIONS =~ ^(true|false)$ ]] || refuse "annotations must be true or false"
        [[ $SUMMARY =~ ^(true|false)$ ]] || refuse "summary must be true or false"
        [[ $FAIL_ON_FINDINGS =~ ^(true|false)$ ]] || refuse "fail-on-findings must be true or false"
        [[ $SARIF_FILE =~ ^[^[:cntrl:]]+\.(sarif|json)$ ]] ||
          refuse "sarif-file must be one name that ends in .sarif or .json"

        # The reports start in a new folder, so one from an earlier run is never taken for this one's.
        scratch=$(mktemp -d "$RUNNER_TEMP/ujlint.XXXXXX")
        read -r -d '' -a words <<<"$ARGS" || true
        if [ -n "$SINCE" ]; then words+=("--since=$SINCE"); fi
        if [ "$ANNOTATIONS" = true ]; then words+=(--report "github:$scratch/github"); fi
        if [ "$SUMMARY" = true ]; then words+=(--report "github-summary:$scratch/summary"); fi
        words+=(--report "sarif:$scratch/sarif" --)
        while read -r line; do
          if [ -n "$line" ]; then words+=("$line"); fi
        done <<<"$PATHS"

        # The log quotes the checked code, which must not be read as workflow commands.
        token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
        echo "::stop-commands::$token"
        status=0
        LD_LIBRARY_PATH=$LIBRARIES "$UJLINT" check "${words[@]}" 2>&1 || status=$?
        echo "::$token::"

        echo "status=$status" >>"$GITHUB_OUTPUT"
        if [ -f "$scratch/sarif" ]; then
          mkdir -p -- "$(dirname -- "$SARIF_FILE")"
          mv -f -- "$scratch/sarif" "$SARIF_FILE"
          echo "sarif-file=$SARIF_FILE" >>"$GITHUB_OUTPUT"
        fi
        if [ -f "$scratch/github" ]; then cat "$scratch/github"; fi
        if [ -f "$scratch/summary" ]; then cat "$scratch/summary" >>"$GITHUB_STEP_SUMMARY"; fi
        if [ "$status" = 1 ] && [ "$FAIL_ON_FINDINGS" = false ]; then status=0; fi
        exit "$status"
