#!/usr/bin/env bash
# Install what is missing, then run every check: ruff, mypy and all tests, the browser's included.
# Arguments go to pytest. $PYTHON picks the interpreter, and $CHROMIUM the browser.
set -euo pipefail
cd "$(dirname "$0")"

[ -d .venv ] || "${PYTHON:-python3}" -m venv .venv
PATH="$PWD/.venv/bin:$PWD/.venv/Scripts:$PATH"
python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'

found_browser() {
  [ -n "${CHROMIUM:-}" ] || command -v chromium || command -v chromium-browser ||
    command -v google-chrome
}
if ! found_browser >/dev/null; then
  if [ "$(id -u)" = 0 ] && grep -qs '^ID=debian' /etc/os-release; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium fonts-dejavu-core >/dev/null
  else
    python -m playwright install --with-deps chromium
  fi
fi

ruff check .
ruff format --check .
mypy
pytest --numprocesses 2 --dist loadfile "$@"
