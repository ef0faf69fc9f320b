# Each variant that the radar flags gets a watch, up to this many at a time.
auto_watch: 3
