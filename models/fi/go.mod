module github.com/bough/bough/models/fi

go 1.21
