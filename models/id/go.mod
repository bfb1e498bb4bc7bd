module github.com/bough/bough/models/id

go 1.21
