#!/bin/bash
# Boots Debian's kernel in QEMU, with virtual sound cards, and runs test_alsa there.
set -eu -o pipefail
. tests/support/packages.sh
PATH=$PATH:/sbin

build=${BUILD:-build}
kernel=$build/kernel
modules=(snd-seq-dummy snd-seq-midi snd-hrtimer snd-aloop snd-virmidi snd-dummy)

if [ "$(uname -m)" != x86_64 ]; then
    echo "The guest runs this machine's programs, so it needs an x86-64 host." >&2
    exit 1
fi

# Of its 400 MB, only the image and the sound modules are kept.
if [ ! -f "$kernel/vmlinuz" ]; then
    refresh_lists
    unpack "$kernel" "$(apt-cache depends linux-image-amd64 | awk '/Depends/ { print $2; exit }')"
    find "$kernel"/lib/modules/*/kernel -mindepth 1 -maxdepth 1 ! -name sound -exec rm -rf {} +
    depmod -b "$kernel" "$(basename "$kernel"/lib/modules/*)"
    cp "$kernel"/boot/vmlinuz-* "$kernel/vmlinuz"
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root
mkdir -p "$root"/{bin,dev,etc,modules,proc,sys,tmp}

add_libraries_of() {
    { ldd "$@" 2>/dev/null || true; } | awk '/^\t/ && match($0, /\/[^ ]*/) {
        print substr($0, RSTART, RLENGTH) }' | sort -u | xargs -r cp -L --parents -t "$root"
}

programs=("${AULOS:-build/aulos}" "$build/tests/devices/test_alsa" "$(command -v jackd)"
    "$(command -v busybox)")
libraries=$(dirname "$(ldd "$(command -v jackd)" | awk '/libjackserver/ { print $3 }')")
loaded_later=("$(realpath "$libraries/jack/jack_alsa.so")" "$libraries/libgcc_s.so.1")
cp "${programs[@]}" "$root/bin"
cp -L --parents "${loaded_later[@]}" "$root"
add_libraries_of "${programs[@]}" "${loaded_later[@]}"
cp -rL --parents /usr/share/alsa/{alsa.conf,cards,ctl,pcm} "$root"
echo 'audio:x:29:' >"$root/etc/group"

modprobe -d "$kernel" -S "$(basename "$kernel"/lib/modules/*)" -C /dev/null --show-depends \
    --all "${modules[@]}" | awk '!seen[$2]++ { print $2 }' | while read -r module; do
    cp "$module" "$root/modules"
    basename "$module" >>"$root/modules/order"
done
cp tests/devices/init "$root/init"
(cd "$root" && find . | cpio --quiet -o -H newc) >"$work/initramfs"

# The guest's clock counts instructions, so a busy host never makes it late. QEMU's own status says
# nothing about the guest.
qemu-system-x86_64 -accel tcg -icount shift=0,sleep=off -m 512 -nodefaults -nic none \
    -display none -serial stdio -no-reboot -kernel "$kernel/vmlinuz" -initrd "$work/initramfs" \
    -append 'console=ttyS0 quiet panic=-1 no_timer_check mitigations=off' | sed -u 's/\r$//' | tee "$work/console"
grep -qx 'guest status 0' "$work/console"
