// Package upgrade has only tests. They do what a user's upgrade does: they build each
// release from the history, and try on today's munch what worked with it.
//
//	examples  the tests of its examples, with the stored scanners and with regenerated ones
//	manual    the commands of its manual, through its own docs test
//	sources   its specs and test data, and every file that it writes from them
//	packages  packages that declare a name which today's scanner uses
//
// Whatever passed must pass. The deliberate exceptions are in exceptions_test.go.
// A new release is a new line in upgrade_test.go. The tests need the full history, and take some minutes:
//
//	MUNCH_FULL_TESTS=1 go test ./internal/testing/upgrade -run Upgrade/d4c460b/manual
package upgrade
