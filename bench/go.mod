module github.com/munchlex/munch/bench

go 1.24.0

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/klauspost/compress v1.19.1
	github.com/munchlex/munch v0.0.0
	github.com/tdewolff/parse/v2 v2.8.16
)

require golang.org/x/text v0.34.0 // indirect

replace github.com/munchlex/munch => ../
