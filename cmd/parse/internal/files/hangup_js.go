package files

import "syscall"

// hangUp stands in for the signal of a terminal that closes, which JavaScript lacks.
const hangUp = syscall.SIGTERM
