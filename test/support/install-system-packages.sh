#!/usr/bin/env bash
# Installs redis-server, Chromium, clamd, PostgreSQL, git and openssl if they are missing, or prints the command that would.
set -euo pipefail
cd "$(dirname "$0")/../.."

has() { command -v "$1" >/dev/null 2>&1; }
mac_chrome='/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'
unpacked=node_modules/.cache/clamd

missing=()
for tool in redis-server git openssl; do has "$tool" || missing+=("$tool"); done
[ -x "${CHROMIUM_PATH:-}" ] || [ -x "$mac_chrome" ] || has chromium || has chromium-browser || has google-chrome || missing+=(chromium)
has clamd || [ -x /usr/sbin/clamd ] || [ -x "$unpacked/usr/sbin/clamd" ] || missing+=(clamav)
has initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || missing+=(postgresql)
[ ${#missing[@]} -eq 0 ] && exit 0
names="${missing[*]}"

# clamd is unpacked and not installed, since installing it would also start a service that downloads signatures.
unpack_clamd() {
  [[ $names == *clamav* ]] || return 0
  mkdir -p "$unpacked" && cd "$unpacked" && apt-get download clamav-daemon && dpkg -x clamav-daemon_*.deb .
}

if has apt-get; then
  needs_of_clamd='$(apt-cache depends clamav-daemon | grep -oP "Depends: \Klib\S+")'
  command="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${names/clamav/$needs_of_clamd} fonts-liberation"
  if [ "$(id -u)" -eq 0 ]; then
    sh -c "$command" && unpack_clamd && exit 0
  elif sudo -n true 2>/dev/null; then
    sudo -n sh -c "$command" && unpack_clamd && exit 0
  fi
  command="sudo apt-get install ${names/clamav/clamav-daemon} fonts-liberation"
else
  names="${names/redis-server/redis}"
  if has brew; then command="brew install ${names/chromium/google-chrome}"
  elif has dnf; then command="sudo dnf install -y ${names/clamav/clamd}" && command="${command/postgresql/postgresql-server}"
  elif has apk; then command="sudo apk add ${names/clamav/clamav-daemon}"
  else command="(your package manager) install $names"
  fi
fi

printf 'The tests need: %s. Run this, then try again:\n\n  %s\n' "${missing[*]}" "$command" >&2
exit 1
