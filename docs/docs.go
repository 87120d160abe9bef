// Package docs holds the manual, which is built into the program for F1.
package docs

import "embed"

// Files is the manual's pages and pictures.
//
//go:embed *.md uk images
var Files embed.FS
