//go:build !js

package files

import "syscall"

// hangUp is the signal of a terminal that closes.
const hangUp = syscall.SIGHUP
