module github.com/bough/bough/models/tr

go 1.21
