// Package json scans JSON.
package json

//go:generate go tool munch gen json.munch
