name: ifsrender check
description: Draws iterated function systems, and compares them with their golden images.

inputs:
  presets:
    description: The files or built-in presets to draw, one on each line. A line may have wildcards.
    required: true
  golden:
    description: The folder of golden images.
    required: true
  options:
    description: More options for `ifsrender check`. Put quotes around a value that has spaces.
    default: ""
  artifact:
    description: The name under which the report of a failure is kept. It must be unique in a run.
    default: ifsrender-report

outputs:
  reports:
    description: The folder that holds report.html and junit.xml.
    value: ${{ steps.check.outputs.reports }}

runs:
  using: composite
  steps:
    - id: cache-key
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action" key'
    - id: cache
      uses: actions/cache/restore@v4
      with:
        key: ${{ steps.cache-key.outputs.key }}
        path: ${{ steps.cache-key.outputs.path }}
    - if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action" build'
    # It is saved before the check, so that a failing check does not cost the next run a build.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        key: ${{ steps.cache-key.outputs.key }}
        path: ${{ steps.cache-key.outputs.path }}
    # The inputs go through the environment, so that no shell takes them for commands.
    - id: check
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action" check'
      env:
        PRESETS: ${{ inputs.presets }}
        GOLDEN: ${{ inputs.golden }}
        OPTIONS: ${{ inputs.options }}
    - if: failure() && steps.check.outcome == 'failure'
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}
        path: ${{ steps.check.outputs.reports }}
        if-no-files-found: ignore
