module github.com/bough/bough/models/it

go 1.21
