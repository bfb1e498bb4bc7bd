module github.com/bough/bough/models/zh

go 1.21
