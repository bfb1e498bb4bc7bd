module github.com/bough/bough/models/pt

go 1.21
