// Package lua scans Lua 5.4. The spec does all of it.
package lua

//go:generate go tool munch gen lua.munch
