module example.com/formula/bench

go 1.26.0

require (
	example.com/formula v0.0.0
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/expr-lang/expr v1.18.1
	github.com/stretchr/testify v1.12.1
	go.starlark.net v0.0.0-20260908191801-89a6a09411d5
)

require (
	github.com/clipperhouse/displaywidth v0.11.0 // indirect
	github.com/clipperhouse/uax29/v2 v2.7.0 // indirect
	github.com/pelletier/go-toml/v2 v2.4.3 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/text v0.44.0 // indirect
	golang.org/x/tools v0.52.0 // indirect
)

replace example.com/formula => ../

tool golang.org/x/tools/cmd/goyacc
