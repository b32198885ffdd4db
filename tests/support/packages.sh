# Debian packages that a test unpacks and never installs. apt works on lists of its own in the
# build folder, so this needs no root, changes nothing on the machine and is never out of date.
#
#   refresh_lists               for this shell's apt-get and apt-cache; ARCHITECTURE may be foreign
#   unpack FOLDER PACKAGE...    unless the folder is there already

refresh_lists() {
    local architecture=${ARCHITECTURE:-$(dpkg --print-architecture)} state
    state=$(realpath -m "${BUILD:-build}/apt/$architecture")
    [ "${APT_CONFIG:-}" = "$state/apt.conf" ] && return
    mkdir -p "$state/lists/partial" "$state/cache"
    touch "$state/status"
    cat >"$state/apt.conf" <<END
APT::Architecture "$architecture";
APT::Architectures "$architecture";
APT::Sandbox::User "$(id -un)";
Acquire::Languages "none";
Dir::Cache "$state/cache";
Dir::State::Lists "$state/lists";
Dir::State::status "$state/status";
END
    export APT_CONFIG=$state/apt.conf
    # One unreachable source fails the update, though the others may have all that we need.
    apt-get update -qq || true
}

unpack() {
    local folder=$1 package
    shift
    [ -d "$folder" ] && return
    echo "Downloading to $folder through apt: $*"
    rm -rf "$folder.part"
    mkdir -p "$folder.part"
    refresh_lists
    if ! (cd "$folder.part" && apt-get download -qq "$@"); then
        echo "Cannot download them. This needs Debian 12 and its package sources." >&2
        return 1
    fi
    for package in "$folder.part"/*.deb; do
        dpkg-deb --extract "$package" "$folder.part" && rm "$package" || return
    done
    mv "$folder.part" "$folder"
}
