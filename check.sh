#!/usr/bin/env bash
# Install what is missing, then run every check. tools/check.py has the options.
exec "${PYTHON:-python3}" "$(dirname "$0")/tools/check.py" "$@"
