module github.com/bough/bough/models/ko

go 1.21
