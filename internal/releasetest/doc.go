// Package releasetest checks that what was written against an earlier release of
// the command keeps working. It builds each release from the git history, and
// compares its flags, its routes and its model files with those of this checkout:
//
//	go test ./internal/releasetest -releases 'afd8e18 d232c7e'
package releasetest
