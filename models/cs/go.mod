module github.com/bough/bough/models/cs

go 1.21
