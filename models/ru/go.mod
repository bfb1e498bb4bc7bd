module github.com/bough/bough/models/ru

go 1.21
