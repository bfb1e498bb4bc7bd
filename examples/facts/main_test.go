package main

import "os"

// Each document also has a wish, a condition or a denial, which the table leaves out.
func Example() {
	if err := os.Chdir("../.."); err != nil {
		panic(err)
	}
	os.Args = []string{"facts", "examples/facts/news"}
	main()
	// Output:
	// bruecke.html de  Bürgermeisterin Jutta Kern   einweihen  die neue Brücke
	// harbour.txt  en  The harbour board            hire       Marta Quill
	// mercado.md   es  La alcaldesa Marta Roig      inaugurar  el mercado
}
