// Package browsertest tests the project's pages in Chromium. It is a module of
// its own, so that programs that import Bough do not depend on a browser driver.
//
// The tests build the command and use it as a user would. The go command cannot
// see that they depend on it, so run them with -count=1.
package browsertest
