#!/usr/bin/env bash
# Installs redis-server, Chromium, git and openssl if they are missing, or prints the command that would.
set -euo pipefail

has() { command -v "$1" >/dev/null 2>&1; }
mac_chrome='/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'

missing=()
for tool in redis-server git openssl; do has "$tool" || missing+=("$tool"); done
[ -x "${CHROMIUM_PATH:-}" ] || [ -x "$mac_chrome" ] || has chromium || has chromium-browser || has google-chrome || missing+=(chromium)
[ ${#missing[@]} -eq 0 ] && exit 0

if has apt-get; then
  command="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${missing[*]} fonts-liberation"
  if [ "$(id -u)" -eq 0 ]; then
    sh -c "$command" && exit 0
  elif sudo -n true 2>/dev/null; then
    sudo -n sh -c "$command" && exit 0
  fi
  command="sudo sh -c '$command'"
else
  names="${missing[*]/redis-server/redis}"
  if has brew; then command="brew install ${names/chromium/google-chrome}"
  elif has dnf; then command="sudo dnf install -y $names"
  elif has apk; then command="sudo apk add $names"
  else command="(your package manager) install $names"
  fi
fi

printf 'The tests need: %s. Run this, then try again:\n\n  %s\n' "${missing[*]}" "$command" >&2
exit 1
