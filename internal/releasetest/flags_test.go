package releasetest

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	flagLine    = regexp.MustCompile(`(?m)^ +(-\w, )?--([\w-]+)( \S+)?  +(.*)$`)
	commandLine = regexp.MustCompile(`(?m)^  ([a-z][\w-]*) `)
	// Defaults that the help describes in its own words may be worded anew.
	quotedDefault = regexp.MustCompile(`\(default ("[^"]*"|[\d.]+\w*|true)\)$`)
)

// A usage is what a caller relies on in a flag.
type usage struct {
	short        string
	takesValue   bool
	defaultValue string
}

func readFlags(help string) map[string]usage {
	_, list, _ := strings.Cut(help, "Flags:")
	flags := map[string]usage{}
	for _, m := range flagLine.FindAllStringSubmatch(list, -1) {
		flags[m[2]] = usage{m[1], m[3] != "", quotedDefault.FindString(m[4])}
	}
	return flags
}

func readCommands(help string) (names []string) {
	_, list, _ := strings.Cut(help, "Available Commands:\n")
	list, _, _ = strings.Cut(list, "\n\n")
	for _, m := range commandLine.FindAllStringSubmatch(list, -1) {
		names = append(names, m[1])
	}
	return names
}

// checkFlags compares the help of a command, and of each one under it.
func checkFlags(t *testing.T, old, present command, path ...string) {
	args := append(slices.Clone(path), "--help")
	oldHelp, help := old.run(t, "", args...), present.run(t, "", args...)
	oldFlags, flags := readFlags(oldHelp), readFlags(help)
	if len(oldFlags) == 0 || len(path) == 0 && len(readCommands(oldHelp)) == 0 {
		t.Fatalf("the old help of %v cannot be read:\n%s", path, oldHelp)
	}
	for name, was := range oldFlags {
		switch is, ok := flags[name]; {
		case !ok: // It may only be hidden.
			call := append(slices.Clone(path), "--"+name)
			if was.takesValue {
				call = append(call, "1")
			}
			if out, _ := present.with(t, append(call, "--help")...).CombinedOutput(); strings.Contains(string(out), "unknown flag") {
				t.Errorf("%v has lost --%s", path, name)
			}
		case is.takesValue != was.takesValue || was.short != "" && is.short != was.short:
			t.Errorf("--%s of %v was %+v, and is %+v", name, path, was, is)
		case is.defaultValue != was.defaultValue && is.defaultValue != "" && was.defaultValue != "":
			t.Errorf("--%s of %v had %s, and has %s", name, path, was.defaultValue, is.defaultValue)
		}
	}
	for _, name := range readCommands(oldHelp) {
		if !slices.Contains(readCommands(help), name) {
			t.Errorf("%v has lost the command %s", path, name)
		} else if name != "help" && name != "completion" {
			checkFlags(t, old, present, append(slices.Clone(path), name)...)
		}
	}
}
