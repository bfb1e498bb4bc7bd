module github.com/bough/bough/models/ja

go 1.21
