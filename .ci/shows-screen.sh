# Sourced under xvfb-run. In a Wayland session, Electron would otherwise open on the user's own screen.
export XDG_SESSION_TYPE=x11
unset WAYLAND_DISPLAY GDK_BACKEND ELECTRON_OZONE_PLATFORM_HINT

# `shows_screen NAME` waits a minute for a window of the lab on that screen, and fails if none comes.
# The title names the screen only once the page's own code has run.
shows_screen() {
  for _ in $(seq 120); do
    if LC_ALL=C.UTF-8 xwininfo -root -tree 2>/dev/null | grep "\"$1 .*VMO Lab\"" >/dev/null; then
      return
    fi
    sleep 0.5
  done
  return 1
}
