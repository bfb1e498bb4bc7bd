package decision

// Languages holds the codes of the languages that have a table, in order.
var Languages = [...]string{"cs", "en", "fi", "nl", "sv"}
