// Package template scans text with nested ${…} expressions.
package template

//go:generate go tool munch gen template.munch
