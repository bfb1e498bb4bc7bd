module github.com/bough/bough/models/es

go 1.21
