module github.com/bough/bough/models/fr

go 1.21
