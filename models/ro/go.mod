module github.com/bough/bough/models/ro

go 1.21
