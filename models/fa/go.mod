module github.com/bough/bough/models/fa

go 1.21
