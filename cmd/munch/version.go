package main

import "runtime/debug"

// unversioned is the version of a build of which Go has recorded none: one from a folder
// that a replace line names, or from a clone with -buildvcs=false or go run.
const unversioned = "v0.0.0-devel"

func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return unversioned
	}
	return versionOf(&info.Main)
}

// versionOf returns the module's own version, also if it is vendored. In a clone, Go makes one of the commit.
func versionOf(module *debug.Module) string {
	if module.Replace != nil {
		module = module.Replace
	}
	if module.Version == "" || module.Version == "(devel)" {
		return unversioned
	}
	return module.Version
}
