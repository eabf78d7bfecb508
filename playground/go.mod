module github.com/munchlex/munch/playground

go 1.24.0

require (
	github.com/munchlex/munch v0.0.0
	github.com/stretchr/testify v1.12.1
	github.com/yuin/goldmark v1.8.8
)

require (
	github.com/alecthomas/participle/v2 v2.1.4 // indirect
	github.com/dave/jennifer v1.7.1 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/text v0.34.0 // indirect
	pgregory.net/rapid v1.3.0 // indirect
)

replace github.com/munchlex/munch => ../
