#!/bin/sh
# Installs Tariff Tracker for you alone, or with --remove takes it away. Your history stays.
set -eu

here=$(cd "$(dirname "$0")" && pwd -P)
data=${XDG_DATA_HOME:-$HOME/.local/share}
app=$HOME/.local/lib/tariff-tracker
command=$HOME/.local/bin/tariff-tracker
entry=$data/applications/tariff-tracker.desktop
icon=$data/icons/hicolor/scalable/apps/tariff-tracker.svg

say() {
    case ${LC_ALL:-${LC_MESSAGES:-${LANG:-}}} in de*) echo "$2" ;; *) echo "$1" ;; esac
}

copy_app() {
    if [ "$here" != "$(cd "$app" 2>/dev/null && pwd -P)" ]; then
        rm -rf "$app.new"
        cp -RP "$here" "$app.new" # the old version goes only once the new one is whole
        rm -rf "$app"
        mv "$app.new" "$app"
    fi
}

write_entry() {
    quoted=$(printf %s "$app/tariff-tracker" | sed 's/\\/\\\\\\\\/g; s/["`$]/\\\\&/g; s/%/%%/g')
    grep -v '^Exec=' "$app/tariff-tracker.desktop" >"$entry"
    printf 'Exec="%s" %%F\n' "$quoted" >>"$entry"
}

case ${1:-} in
"")
    mkdir -p "${app%/*}" "${command%/*}" "${entry%/*}" "${icon%/*}"
    copy_app
    ln -sf "$app/tariff-tracker" "$command"
    cp "$app/tariff-tracker.svg" "$icon"
    write_entry
    say "Tariff Tracker is now in your applications menu." \
        "Der Tarif-Tracker steht jetzt in Ihrem Anwendungsmenü."
    ;;
--remove)
    rm -rf "$app"
    rm -f "$command" "$entry" "$icon" "${XDG_CONFIG_HOME:-$HOME/.config}/autostart/${entry##*/}"
    say "Tariff Tracker is removed. Your history is still in $data/tariff-tracker." \
        "Der Tarif-Tracker ist entfernt. Ihr Verlauf liegt weiter in $data/tariff-tracker."
    ;;
*)
    echo "install.sh [--remove]" >&2
    exit 2
    ;;
esac

update-desktop-database "${entry%/*}" 2>/dev/null || true # for "open with", where there is one
