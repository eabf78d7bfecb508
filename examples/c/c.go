// Package c scans the preprocessing tokens of C.
package c

//go:generate go tool munch gen c.munch
