module github.com/bough/bough/models/uk

go 1.21
